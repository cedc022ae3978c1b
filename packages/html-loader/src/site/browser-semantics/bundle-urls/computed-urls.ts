import { siteSettingsOf } from "@decant/core";
import { isRemote } from "../../analyze/script-syntax";
import { noteAskedFiles } from "./asked-files";
import { diagnose } from "./diagnostics";
import { hasIgnoreComment, type Ranged, warnAt } from "./module-edits";
import type { Candidate, ParsedModule } from "./parsed-module";
import { type Expression, type Parser, pathPatternOf, type Pattern, patternOf } from "./pattern";
import { loadsOthers } from "./script-file";

type Call = Extract<Expression, { arguments: unknown }>;

/** A parser's hook gives `false` to have webpack leave an expression as it is, and look inside it. */
type Verdict = false | undefined;

function isMetaUrl(node: { type: string }): boolean {
  const member = node as Expression;
  if (member.type !== "MemberExpression" || member.object.type !== "MetaProperty") return false;
  const { name, value } = member.property as { name?: string; value?: unknown };
  return member.object.meta.name === "import" && (member.computed ? value : name) === "url";
}

function candidatesFor(parsed: ParsedModule, pattern: Pattern): Candidate[] {
  const [start = "", ...others] = pathPatternOf(pattern);
  const isOnlyDots = others.length > 0 && /^[./]*$/.test(start + others.join(""));
  if (start !== "" && !isOnlyDots) return parsed.matching(pattern);
  if (others.length === 0) return [];
  const byName = isOnlyDots ? [] : parsed.matchingByName(pattern);
  return [...parsed.namedByStrings({ withImports: false }), ...byName];
}

export function warnUnmatched(
  parser: Parser,
  parsed: ParsedModule,
  node: Ranged,
  pattern: Pattern,
): void {
  const details = { pattern: pattern.join("*") };
  warnAt(parser, parsed, node, (at) => diagnose("DECANT_COMPUTED_URL_UNMATCHED", details, at));
}

/**
 * Leaves `new URL(…, import.meta.url)` and `import.meta.resolve(…)` to the browser wherever webpack
 * cannot give the same answer, and notes the files that they may name. `isImported` says whether a
 * node is part of the argument of `import()`, which finds its modules in the bundle.
 */
export function keepComputedUrls(
  parser: Parser,
  current: () => ParsedModule,
  isImported: (node: Ranged) => boolean,
): Record<"onNewUrl" | "onResolve", (node: Call) => Verdict> {
  const leave = (node: Ranged, candidates: readonly Candidate[]): false => {
    const files = candidates.map(({ file }) => file);
    if (!isImported(node)) noteAskedFiles(current().module, files);
    return false;
  };

  function onFixedUrl(node: Ranged, url: string): Verdict {
    const parsed = current();
    const { compiler, options } = parser.state.compilation;
    const isForWebpack = /^data:/i.test(url) || (isRemote(url) && options.experiments.buildHttp);
    const file = parsed.pathOf(url);
    if (!file) return isForWebpack ? undefined : false;
    const kind = parsed.kindOf(file);
    if (kind === "folder" || /\/(?:[?#]|$)/.test(url)) return false;
    if (!parsed.isInSite) return undefined;
    if (kind === "file") {
      const candidates = parsed.matching([url]);
      const keepsPlace = candidates.length > 0 && (isImported(node) || loadsOthers(file));
      return keepsPlace ? leave(node, candidates) : undefined;
    }
    // A bare name may be a package's or an alias. For a path, webpack's answer is an error.
    if (!/^\.{0,2}\//.test(url) || !siteSettingsOf(compiler)?.toleratesMissingFiles)
      return undefined;
    warnUnmatched(parser, parsed, node, [url]);
    return false;
  }

  function onComputedUrl(node: Ranged, pattern: Pattern): Verdict {
    const parsed = current();
    const [start = ""] = pattern;
    if (isRemote(start)) return false;
    // A package's files have no place in the site, so webpack emits those that it can match.
    if (!parsed.isInSite) return start === "" ? false : undefined;
    const candidates = candidatesFor(parsed, pattern);
    const namesFiles = /[^./]/.test(start) && /\.\w+$/.test(pathPatternOf(pattern).at(-1)!);
    if (candidates.length === 0 && namesFiles) warnUnmatched(parser, parsed, node, pattern);
    return leave(node, candidates);
  }

  function onNewUrl(node: Call): Verdict {
    const [url, base, extra] = node.arguments;
    if (!url || !base || extra || url.type === "SpreadElement" || !isMetaUrl(base))
      return undefined;
    if (hasIgnoreComment(parser, node)) return false;
    const pattern = patternOf(parser, url);
    return pattern.length === 1 ? onFixedUrl(node, pattern[0]!) : onComputedUrl(node, pattern);
  }

  function onResolve(node: Call): Verdict {
    const [specifier] = node.arguments;
    if (!specifier || specifier.type === "SpreadElement" || hasIgnoreComment(parser, node))
      return false;
    const parsed = current();
    const pattern = patternOf(parser, specifier);
    const [start = ""] = pattern;
    const isBare = start !== "" && !/^\.{0,2}\//.test(start) && !isRemote(start);
    // Under an import map a module has a layer. With none, a bare name can only be a package's.
    if (pattern.length === 1 && (isBare ? !parsed.module.layer : !parsed.isInSite))
      return undefined;
    if (isBare || isRemote(start) || !parsed.isInSite) return false;
    return leave(node, candidatesFor(parsed, pattern));
  }

  return { onNewUrl, onResolve };
}
