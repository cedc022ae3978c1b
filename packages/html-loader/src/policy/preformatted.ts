import type { Span } from "@decant/core";
import { isVoidElement } from "../html/foreign-content";
import { type StartTag, type Token, valueOf } from "../html/tokens";
import { ANY_ELEMENT, KEEPS_SPACE } from "./white-space-rules";

const set = (names: string): Set<string> => new Set(names.split(/\s+/));

const PREFORMATTED = set("pre listing xmp plaintext");
/** Their end tags close nothing, and a page has them whether it writes them or not. */
const ROOTS = ["html", "body"];
const OPTIONAL_END = set(
  "p li dd dt option optgroup rb rp rt td th tr tbody thead tfoot caption colgroup",
);
const FORMATTING = set("a b big code em font i nobr s small span strike strong tt u");
const BLOCKS =
  set(`address article aside blockquote dd details div dl dt fieldset figure footer h1 h2
  h3 h4 h5 h6 header li listing main nav ol p pre section table td template th ul`);

/** Utility classes such as `whitespace-pre-wrap`, whose sheet is often remote or generated. */
const PRE_CLASS = /(?:^|[\s:_-])(?:pre(?:-?(?:wrap|line))?|break-spaces)(?:\s|$)/i;

function keepsSpace(text: string, tag: StartTag, selectors: ReadonlySet<string>): boolean {
  if (PREFORMATTED.has(tag.name) || selectors.has(tag.name)) return true;
  if (tag.isForeign && (tag.name === "script" || tag.name === "style")) return true;
  // A browser makes these by itself, for a table that lacks them.
  if (tag.name === "table" && (selectors.has("tbody") || selectors.has("tr"))) return true;
  return tag.attributes.some(({ name }) => {
    if (selectors.size > 0 && selectors.has(`[${name}`)) return true;
    const value = (): string => valueOf(text, tag, name)!.toLowerCase();
    switch (name) {
      case "style":
        return KEEPS_SPACE.test(value());
      case "xml:space":
        return value() === "preserve";
      case "contenteditable":
        return value() === "plaintext-only";
      case "id":
        return selectors.has(`#${value()}`);
      case "class": {
        const classes = value();
        if (PRE_CLASS.test(classes)) return true;
        return selectors.size > 0 && classes.split(/\s+/).some((one) => selectors.has(`.${one}`));
      }
      default:
        return false;
    }
  });
}

interface OpenElement {
  name: string;
  matches: boolean;
}

/** Closes an element only where a browser surely does. It ignores many a misnested end tag. */
function close(open: OpenElement[], name: string): void {
  const lowest = Math.max(0, open.length - 50);
  for (let index = open.length - 1; index >= lowest; index--) {
    const element = open[index]!;
    if (element.name === name && (name !== "form" || index === open.length - 1)) {
      open.length = index;
      return;
    }
    // A browser opens an unclosed `<b>` again, with its attributes, in the next block.
    const endsWithBlock =
      OPTIONAL_END.has(element.name) || (FORMATTING.has(element.name) && !element.matches);
    if (!endsWithBlock || !BLOCKS.has(name)) return;
  }
}

/** The insides of the outermost elements that match. In doubt, one reaches too far. */
export function insidesOf(
  text: string,
  tokens: readonly Token[],
  matches: (tag: StartTag) => boolean,
): Span[] {
  const spans: Span[] = [];
  const open: OpenElement[] = [];
  for (const token of tokens) {
    if (token.kind === "start") {
      const isEmpty = token.isForeign ? token.isSelfClosing : isVoidElement(token.name);
      if (isEmpty) continue;
      const element = { name: token.name, matches: matches(token) };
      if (element.matches && ROOTS.includes(token.name)) return [{ start: 0, end: text.length }];
      if (element.matches && open.length === 0) spans.push({ start: token.end, end: text.length });
      if (element.matches || open.length > 0) open.push(element);
    } else if (token.kind === "end" && open.length > 0) {
      close(open, token.name);
      if (open.length === 0) spans.at(-1)!.end = token.start;
    }
  }
  return spans;
}

/** The stretches of a page whose white space shows. `subjects` are from `Policy.preformatted`. */
export function findPreformatted(
  text: string,
  tokens: readonly Token[],
  subjects: readonly string[],
): Span[] {
  const selectors = new Set(subjects);
  if ([ANY_ELEMENT, ...ROOTS].some((name) => selectors.has(name)))
    return [{ start: 0, end: text.length }];
  return insidesOf(text, tokens, (tag) => keepsSpace(text, tag, selectors));
}
