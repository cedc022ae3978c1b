import { endOfName, readUnquotedUrl, type Span, stopOfString, unescapeCss } from "@decant/core";

/** A declaration, or the prelude of a rule, with the white space and comments before it. */
export interface CssItem extends Span {
  /** Where its first token starts. */
  first: number;
  /** The character at `end`, or "" at the end of the text. */
  terminator: ";" | "{" | "}" | "";
  isTopLevel: boolean;
  /** Where the value starts, if it is a custom property's, which scripts can read as written. */
  customValue?: number;
}

const NOTABLE = /[;{}()[\]"'\\]|\/\*|url\(/gi;
/** `initial-value` and `result` give a custom property or function its value. */
const CUSTOM_NAME = /^(?:--|(?:initial-value|result)$)/i;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

/**
 * Where the string, escaped name or unquoted URL at `start` ends. Punctuation and white space mean
 * nothing inside them. For any other use of "url(", it is where the bracket stands.
 */
export function endOfOpaqueToken(css: string, start: number): number {
  const character = css[start];
  if (character === "\\") return Math.max(endOfName(css, start), start + 1);
  if (character === '"' || character === "'") {
    const stop = stopOfString(css, start);
    return css[stop] === character ? stop + 1 : stop;
  }
  const isInName = /[\w\u0080-\uffff#@-]/.test(css[start - 1] ?? "");
  const url = isInName ? undefined : readUnquotedUrl(css, start + "url(".length);
  return url ? Math.min(url.stop + 1, css.length) : start + "url".length;
}

export function endOfComment(css: string, start: number): number {
  const close = css.indexOf("*/", start + 2);
  return close < 0 ? css.length : close + 2;
}

/** Where a run of white space and comments ends. */
export function endOfGap(css: string, from: number): number {
  let position = from;
  for (;;) {
    const character = css[position];
    if (character === "/" && css[position + 1] === "*") position = endOfComment(css, position);
    else if (character && " \n\t\r\f".includes(character)) position++;
    else return position;
  }
}

/** https://drafts.csswg.org/css-syntax/#consume-list-of-components */
function endOfItem(css: string, from: number, mayHoldBlocks: boolean): number {
  const expected: string[] = [];
  NOTABLE.lastIndex = from;
  for (let match = NOTABLE.exec(css); match; match = NOTABLE.exec(css)) {
    const { 0: found, index } = match;
    const isTerminator = found === ";" || found === "}" || (found === "{" && !mayHoldBlocks);
    if (isTerminator && expected.length === 0) return index;
    if (found === expected.at(-1)) expected.pop();
    else if (found in CLOSERS) expected.push(CLOSERS[found]!);
    else if (found === "/*") NOTABLE.lastIndex = endOfComment(css, index);
    else if (!";})]".includes(found)) NOTABLE.lastIndex = endOfOpaqueToken(css, index);
  }
  return css.length;
}

function startOfCustomValue(css: string, start: number): number | undefined {
  if (!"-\\iIrR".includes(css[start] ?? " ")) return undefined;
  const nameEnd = endOfName(css, start);
  const colon = endOfGap(css, nameEnd);
  const isCustom = css[colon] === ":" && CUSTOM_NAME.test(unescapeCss(css.slice(start, nameEnd)));
  return isCustom ? colon + 1 : undefined;
}

/** The items of a sheet, or of a `style` attribute, at any depth and in order. */
export function* cssItems(css: string, isAttribute = false): Generator<CssItem> {
  let depth = isAttribute ? 1 : 0;
  for (let start = 0; start <= css.length;) {
    const first = endOfGap(css, start);
    const customValue = depth > 0 ? startOfCustomValue(css, first) : undefined;
    const end = endOfItem(css, first, customValue !== undefined);
    const terminator = css.charAt(end) as CssItem["terminator"];
    yield { start, first, end, terminator, isTopLevel: depth === 0, customValue };
    if (terminator === "{") depth++;
    else if (terminator === "}" && depth > 0) depth--;
    start = end + 1;
  }
}
