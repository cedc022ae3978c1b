import postcss, { type AcceptedPlugin } from "postcss";
import type { SourceMap } from "../css-module";
import { allSupport } from "./browsers";
import type { Rewritten } from "./minifier";

/** These packages publish their types for `import` only. */
type Plugin = (options?: object) => AcceptedPlugin;

export const USES_DEFINITIONS = /[(:]\s*--[\w-]/;
const USES_RANGES = /@(?:custom-)?media\b[^{};<>=]{0,500}[<>=]/i;

/**
 * Writes nesting, custom media, custom selectors and range queries in the older ways. webpack's
 * minifier leaves some of them, such as a nested `@media`. `definitions` are the `@custom-media` and
 * `@custom-selector` rules of the sheets around this one. Throws on CSS that postcss cannot parse.
 */
export function lowerSyntax(
  css: string,
  browsers: readonly string[],
  definitions: string,
  isMapped: boolean,
): Rewritten | undefined {
  const plugins: Plugin[] = [];
  // At the end, they move no line of the sheet.
  const text = definitions && USES_DEFINITIONS.test(css) ? `${css}\n${definitions}` : css;
  if (/@custom-media/i.test(text)) plugins.push(require("postcss-custom-media"));
  if (/@custom-selector/i.test(text)) plugins.push(require("postcss-custom-selectors"));
  if (USES_RANGES.test(text) && !allSupport(browsers, "css-media-range-syntax"))
    plugins.push(require("@csstools/postcss-media-minmax"));
  if (!allSupport(browsers, "css-nesting")) plugins.push(require("postcss-nesting"));
  if (plugins.length === 0) return undefined;

  const map = isMapped && { prev: false, inline: false, annotation: false };
  const result = postcss(plugins.map((plugin) => plugin())).process(text, { from: "a.css", map });
  if (result.css === css) return undefined;
  return { code: result.css, map: result.map?.toJSON() as unknown as SourceMap | undefined };
}
