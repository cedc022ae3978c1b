import type { Span } from "../text/holes";
import {
  endOfComment,
  endOfName,
  endOfSpace,
  keywordOf,
  readUnquotedUrl,
  startsIdentifier,
  stopOfString,
} from "./tokens";

/** One token, or a pair of brackets with all that it holds. */
export interface CssValue extends Span {
  /** "number" is any word that is no identifier, such as `2px`. "url" has no quotes. */
  type:
    | "ident"
    | "function"
    | "block"
    | "string"
    | "url"
    | "number"
    | "delimiter"
    | "space"
    | "comment"
    | "bad";
  /** An identifier's or a function's name, unescaped and in lower case. Else the first character. */
  name: string;
  /** What stands inside the brackets or quotes. For other types, the whole token. */
  inside: Span;
}

export const CLOSING_BRACKETS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

/** For a function or a block, this is only its opening. */
function tokenAt(text: string, start: number): CssValue {
  const first = text[start]!;
  const token = (type: CssValue["type"], end: number, inside: Span = { start, end }): CssValue => {
    return { type, name: first, start, end: Math.min(end, text.length), inside };
  };
  if (first === '"' || first === "'") {
    const stop = stopOfString(text, start);
    if (stop < text.length && text[stop] !== first) return token("bad", stop);
    return token("string", stop + 1, { start: start + 1, end: stop });
  }
  if (text.startsWith("/*", start)) return token("comment", endOfComment(text, start));
  if (first in CLOSING_BRACKETS) return token("block", start + 1);
  const afterSpace = endOfSpace(text, start);
  if (afterSpace > start) return token("space", afterSpace);
  const end = endOfName(text, start);
  if (end === start) return token("delimiter", start + 1);
  if (!startsIdentifier(text, start)) return token("number", end);

  const name = keywordOf(text.slice(start, end));
  const opensFunction = text[end] === "(" && text[start - 1] !== "#" && text[start - 1] !== "@";
  if (!opensFunction) return { ...token("ident", end), name };
  const url = name === "url" ? readUnquotedUrl(text, end + 1) : undefined;
  if (!url) return { ...token("function", end + 1), name };
  const inside = { start: url.start, end: url.end };
  return { ...token(url.isBad ? "bad" : "url", url.stop + 1, inside), name };
}

function opensBrackets({ type }: CssValue): boolean {
  return type === "function" || type === "block";
}

/** Takes in all up to the matching bracket. A bracket of another kind closes nothing. */
function withContents(text: string, opening: CssValue, limit: number): CssValue {
  const expected = [CLOSING_BRACKETS[text[opening.end - 1]!]];
  let end = opening.end;
  while (expected.length > 0 && end < limit) {
    const token = tokenAt(text, end);
    end = token.end;
    if (opensBrackets(token)) expected.push(CLOSING_BRACKETS[text[end - 1]!]);
    else if (token.type === "delimiter" && token.name === expected.at(-1)) expected.pop();
  }
  const inside = { start: opening.end, end: expected.length > 0 ? end : end - 1 };
  return { ...opening, end, inside };
}

/**
 * The component values in a stretch of CSS, such as a selector or the prelude of an at-rule.
 * https://www.w3.org/TR/css-syntax-3/#consume-component-value
 */
export function* cssValues(
  text: string,
  { start, end }: Span = { start: 0, end: text.length },
): Generator<CssValue, undefined> {
  for (let position = start; position < end;) {
    const token = tokenAt(text, position);
    const value = opensBrackets(token) ? withContents(text, token, end) : token;
    position = value.end;
    yield value;
  }
}

/** The same without white space and comments: `screen and (color)` gives three. */
export function* significantCssValues(text: string, span?: Span): Generator<CssValue, undefined> {
  for (const value of cssValues(text, span)) {
    if (value.type !== "space" && value.type !== "comment") yield value;
  }
}
