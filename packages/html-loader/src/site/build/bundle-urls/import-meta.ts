import { placeLiteralOf, type Ranged, replaceCode } from "./module-edits";
import type { ParsedModule } from "./parsed-module";
import type { Parser } from "./pattern";
import { META, MODULE_URL } from "./runtime";

const EARLY = { name: "HtmlEntryPlugin", stage: -10_000 };
const OWN_PROPERTIES = /\b(?:url|resolve)\b|\.\.\./;

/** `const { env } = import.meta` asks only for what webpack adds. */
function asksOnlyWebpack(code: string, { range }: Ranged): boolean {
  const before = code.slice(Math.max(0, range![0] - 200), range![0]);
  const names = /\{([^{}]*)\}\s*=\s*$/.exec(before)?.[1];
  return names !== undefined && !OWN_PROPERTIES.test(names);
}

/** Whether `import.meta.url` is the last of several arguments, as in `new URL("./w.js", …)`. */
function isBaseArgument(code: string, { range }: Ranged): boolean {
  const [start, end] = range!;
  return (
    /,(?:\s|\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/.*\n)*$/.test(
      code.slice(Math.max(0, start - 200), start),
    ) && /^[\s,]*[)/]/.test(code.slice(end, end + 200))
  );
}

/**
 * Gives a bundled module the `import.meta` that it has in a browser. webpack's own has the module's
 * path on the build machine as its `url`, and no `resolve` that works at run time.
 */
export function keepImportMeta(parser: Parser, parsed: () => ParsedModule): void {
  const { hooks } = parser;
  const replace = ({ range }: Ranged, global: string, property = ""): true =>
    replaceCode(parser, range!, `${global}(${placeLiteralOf(parsed())})${property}`, [global]);

  hooks.expression.for("import.meta.url").tap(EARLY, (node) => replace(node, MODULE_URL));
  hooks.expression.for("import.meta.resolve").tap(EARLY, (node) => replace(node, META, ".resolve"));
  hooks.expression
    .for("import.meta")
    .tap(EARLY, (node) => (asksOnlyWebpack(parsed().code, node) ? undefined : replace(node, META)));
  hooks.typeof
    .for("import.meta.resolve")
    .tap(EARLY, ({ range }) => replaceCode(parser, range!, '"function"'));
  // Otherwise `const meta = import.meta` stays in the bundle, where it may be a syntax error.
  hooks.canRename.for("import.meta").tap(EARLY, () => false);

  // webpack would decide `if (import.meta.url.startsWith("file:"))` at build time, by its own value.
  const unknownValueAt = ({ range }: Ranged): ReturnType<Parser["evaluateExpression"]> =>
    parser.evaluate("this()").setRange(range!);
  hooks.evaluateIdentifier.for("import.meta.resolve").tap(EARLY, unknownValueAt);
  hooks.evaluateIdentifier
    .for("import.meta.url")
    // webpack needs its own value to find the file of `new Worker(new URL(…))`.
    .tap(EARLY, (node) => (isBaseArgument(parsed().code, node) ? undefined : unknownValueAt(node)));
}
