import type { Compilation } from "webpack";
import { matchRules, type RuleSubject } from "./match-rules";
import { isRspack } from "./require-webpack";

/** How a file is requested, for the conditions of rules that ask. */
interface Requested {
  /** With its "?". */
  query?: string;
  /** As in a rule's `dependency`: "url" for `new URL()`, and by default "esm" for `import`. */
  dependency?: string;
  /** The file that asks for it. */
  issuer?: string;
}

interface RuleEffects {
  /** In the order of a `use` array, so the first one runs last. The names are not resolved. */
  loaders: { loader: string; options?: unknown }[];
  type?: string;
  hasGeneratorOptions: boolean;
}

/**
 * What the config's rules and webpack's default rules would do to a file. It reads no file, so a
 * rule with `descriptionData` never matches. `probe` gives the full answer, more slowly.
 *
 * Not documented: `normalModuleFactory.ruleSet`, and the names of the effects that it returns.
 */
export function rulesFor(
  compilation: Compilation,
  file: string,
  { query = "", dependency = "esm", issuer = "" }: Requested = {},
): RuleEffects {
  const subject: RuleSubject = {
    resource: file,
    realResource: file,
    resourceQuery: query,
    resourceFragment: "",
    dependency,
    issuer,
    issuerLayer: "",
    compiler: compilation.compiler.name,
  };
  const { defaultRules = [], rules } = compilation.options.module;
  const effects = isRspack(compilation.compiler)
    ? matchRules([...defaultRules, ...rules], subject)
    : compilation.params.normalModuleFactory.ruleSet.exec(subject);
  const valuesOf = (kind: string): unknown[] =>
    effects.filter(({ type }) => type === kind).map(({ value }) => value);
  const uses = ["use-post", "use", "use-pre"].flatMap(valuesOf) as RuleEffects["loaders"];
  return {
    loaders: uses.map(({ loader, options }) => ({ loader, options })),
    type: valuesOf("type").at(-1) as string | undefined,
    hasGeneratorOptions: valuesOf("generator").length > 0,
  };
}

function testsIssuer(rules: unknown): boolean {
  if (Array.isArray(rules)) return rules.some(testsIssuer);
  if (!rules || typeof rules !== "object") return false;
  const { issuer, use, rules: nested, oneOf } = rules as Record<string, unknown>;
  return issuer !== undefined || typeof use === "function" || testsIssuer([nested, oneOf]);
}

/** Whether a rule of the config may treat a file differently by the file that asks for it. */
export function rulesTestIssuer({ options }: Compilation): boolean {
  return testsIssuer(options.module.rules);
}
