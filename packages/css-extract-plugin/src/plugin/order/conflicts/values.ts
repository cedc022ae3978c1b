import { resolve } from "node:path";
import { fillHoles, parseLocalUrl, scanCss } from "@decant/core";
import { type Declaration, list } from "postcss";
import type { CssModule } from "../../../css-module";

const STRING_OR_COMMA = /"[^"]*"|'[^']*'|(?<!\s)\s*(,)\s*/g;

/** `url(a.png)` names different files in sheets of different folders. */
function withAbsoluteUrls(value: string, sheet: CssModule): string {
  if (!value.includes("(")) return value;
  const quoted = scanCss(value).urls.map(({ start, end, quote, url }) => ({
    start: start - quote.length,
    end: quote ? value.indexOf(quote, end) + 1 : end,
    url,
  }));
  return fillHoles(value, quoted, ({ url }) =>
    JSON.stringify(parseLocalUrl(url) ? resolve(sheet.resource, "..", url) : url),
  );
}

/** A value split at its top-level spaces, without differences in spacing and in how URLs are written. */
export function wordsOf({ prop, value }: Declaration, sheet: CssModule): string[] {
  const text = withAbsoluteUrls(value, sheet);
  // A custom property keeps its spaces, and a script can read them.
  if (prop.startsWith("--")) return [text.trim()];
  return list.space(text.replace(STRING_OR_COMMA, (match, comma?: string) => comma ?? match));
}
