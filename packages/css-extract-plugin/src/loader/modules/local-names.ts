import type { Span } from "@decant/core";

/** What makes a CSS Module more than names to replace. */
const NEEDS_TREE = /:(?:global|local|export|import)|compose|@value|@scope|keyframes|animation/i;
const OPENING = /(?:\s|\/\*[^]*?\*\/){0,1000}/y;
const TOKEN = /[{};]|"[^"\n]*"|'[^'\n]*'|\([^(){}"']*\)|\/\*[^]*?(?:\*\/|$)|["']|$/g;
const NAME = String.raw`-?[a-z_\u00c0-\ud7ff][\w\u00c0-\ud7ff-]*`;
const ATTRIBUTE = String.raw`\[[\w-]+(?:[~|^$*]?=(?:[\w-]+|"[^"\\]*"|'[^'\\]*'))?\]`;
const SELECTOR_PART = new RegExp(
  String.raw`[.#](${NAME})|::?${NAME}\(?|[\w-]+|${ATTRIBUTE}|[\s,>+~*&)]`,
  "iy",
);

function readSelector(text: string, start: number, end: number, names: Span[]): boolean {
  for (SELECTOR_PART.lastIndex = start; SELECTOR_PART.lastIndex < end;) {
    const match = SELECTOR_PART.exec(text);
    if (!match) return false;
    if (match[1]) names.push({ start: match.index + 1, end: SELECTOR_PART.lastIndex });
  }
  return true;
}

/**
 * The class names and ids in a CSS Module's selectors, found without parsing it. Most modules need
 * nothing else replaced. For any that does, or has unusual syntax, this gives nothing, and postcss
 * parses the sheet. test/local-names.test.js compares the two ways on generated sheets.
 */
export function findLocalNames(text: string): Span[] | undefined {
  if (NEEDS_TREE.test(text) || /\\[{};"'()]/.test(text)) return undefined;
  const names: Span[] = [];
  for (let position = 0; position < text.length;) {
    OPENING.lastIndex = position;
    OPENING.test(text);
    const start = OPENING.lastIndex;
    TOKEN.lastIndex = start;
    let token = TOKEN.exec(text)!;
    while (token[0].length > 1) token = TOKEN.exec(text)!;
    const { 0: mark, index: end } = token;
    if (mark === '"' || mark === "'") return undefined;
    position = end + 1;
    if (start === end || text[start] === "@") continue;
    const isPlain =
      mark === "{"
        ? !text.startsWith("--", start) && readSelector(text, start, end, names)
        : /^[\w*-]+\s*:/.test(text.slice(start, end));
    if (!isPlain) return undefined;
  }
  return names;
}
