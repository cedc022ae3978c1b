import { forEachCssItem, type Span } from "@decant/core";

/** What makes a CSS Module more than names to replace. */
const NEEDS_TREE =
  /:(?:global|local|export|import)|compose|@value|@scope|keyframes|animation|view-transition-class/i;
/** postcss takes a brace in a value, or a string that a line break ends, in another way than a browser. */
const PLAIN_DECLARATION = /^[\w*-]+\s*:[^{}"']*(?:(?:"[^"\n]*"|'[^'\n]*')[^{}"']*){0,99}$/;
const NAME = String.raw`-?[a-z_\u00c0-\ud7ff][\w\u00c0-\ud7ff-]*`;
const ATTRIBUTE = String.raw`\[[\w-]+(?:[~|^$*]?=(?:[\w-]+|"[^"\\]*"|'[^'\\]*'))?\]`;
const SELECTOR_PART = new RegExp(
  String.raw`[.#](${NAME})|::?${NAME}\(?|[\w-]+|${ATTRIBUTE}|[\t\n\f\r ,>+~*&)]`,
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
  let isPlain = true;
  forEachCssItem(text, ({ first, end, terminator }) => {
    if (!isPlain || first === end || text[first] === "@") return;
    const item = text.slice(first, end);
    isPlain =
      terminator === "{"
        ? !item.startsWith("--") && readSelector(text, first, end, names)
        : PLAIN_DECLARATION.test(item);
  });
  return isPlain ? names : undefined;
}
