import { cssStatements, forEachCssItem, hashOf } from "@decant/core";
import { diagnose } from "../diagnostics";
import { locate } from "../locate";
import { isMapped } from "../render/join-blocks";
import type { Block } from "../sheet";
import { lowerSyntax, USES_DEFINITIONS } from "../transform/lower-syntax";
import { AS_PART, minifierFor } from "../transform/minifier";
import { rewriteBlock } from "../transform/rewrite-block";
import type { Loader } from "./options";

/** The minifier's steps that only shorten. They are left to `minify`. */
// prettier-ignore
const NO_SHORTENING = Object.fromEntries([
  "foldCase", "rewriteEscapes", "mergeLonghands", "mergeRules", "reduceFunctions", "removeDeadRules",
  "reorderDeclarations", "shortenColors", "shortenMediaQueries", "shortenNumbers", "shortenSelectors",
  "shortenValues",
].map((name) => [name, false]));

/** The `@custom-media` and `@custom-selector` rules of some sheets. Each counts for all of them. */
export function definitionsIn(blocks: readonly Block[]): string {
  return blocks
    .filter(({ text }) => /@custom-/i.test(text))
    .flatMap(({ text }) =>
      [...cssStatements(text)]
        .filter(({ atKeyword }) => atKeyword === "custom-media" || atKeyword === "custom-selector")
        .map(({ start, end }) => text.slice(start, end)),
    )
    .join("\n");
}

/** The first custom media query or custom selector that a sheet still uses. */
function undefinedNameIn(css: string): string | undefined {
  let name: string | undefined;
  if (!USES_DEFINITIONS.test(css)) return undefined;
  forEachCssItem(css, ({ first, end, terminator }) => {
    if (terminator !== "{" || name) return;
    const prelude = css.slice(first, end).replace(/"[^"]*"|'[^']*'|\\./g, "");
    if (/^@media/i.test(prelude)) name = /(?<![\w-])\(\s*(--[\w-]+)\s*\)/.exec(prelude)?.[1];
    else if (!/^(?:@|--)/.test(prelude)) name = /:--[\w-]+/.exec(prelude)?.[0];
  });
  return name;
}

/** Rewrites a block for the `browsers`. What cannot be rewritten stays, with a warning. */
export async function lowerBlock(
  loader: Loader,
  block: Block,
  browsers: string[],
  definitions: string,
): Promise<Block> {
  const { _compilation: compilation } = loader;
  const warn = async (reason: string, near = ""): Promise<undefined> => {
    const at = await locate(compilation, block, Math.max(0, block.text.indexOf(near)), near);
    loader.emitWarning(diagnose("DECANT_CSS_NOT_LOWERED", { reason }, at));
  };
  const lowered = await rewriteBlock(compilation.compiler.webpack, block, [
    (css) => {
      try {
        return lowerSyntax(css, browsers, definitions, isMapped(block));
      } catch (error) {
        const { reason, message, line = 0 } = error as Error & { reason?: string; line?: number };
        return warn(reason ?? message, css.split("\n")[line - 1]?.trim());
      }
    },
    (css) =>
      minifierFor(
        compilation,
        css,
      )?.({
        ...{ ...AS_PART, ...NO_SHORTENING, environment: { browsers }, comments: "all" },
        ...{ customMedia: false, customSelectors: false },
      }) ?? warn("values and prefixes need webpack 5.110 or later, and a sheet of under 4 MiB"),
  ]);
  const name = undefinedNameIn(lowered.text);
  if (name) await warn(`neither it nor a sheet that it imports defines \`${name}\``, name);
  // Under other definitions, the same sheet gives other CSS.
  const dependsOnOthers = definitions && USES_DEFINITIONS.test(block.text);
  return dependsOnOthers
    ? { ...lowered, variant: block.variant + hashOf(definitions, 8) }
    : lowered;
}
