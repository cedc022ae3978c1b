// Puts values into markup so that they stay text: `{{ title }}` in a layout, `%PUBLIC_SHOP%` in a page.
import { fillHoles, partitionPoint, type Span } from "@decant/core";
import { readValue } from "./attribute-value";
import { EVENT_HANDLER } from "./languages";
import { type StartTag, type Token, tokenize } from "./tokens";

export interface Placeholder extends Span {
  value: string;
}

/** The markup for a value, or the place where it would not be text, in words. */
export type Filling = { markup: string } | { place: string; isCode: boolean };

const HOLDS_TEXT = new Set(["title", "textarea"]);
/** Without an escape, a value could complete a character reference or an end tag. */
const UNFINISHED = /[&<][#/\w]*$/;
const LONGEST_REFERENCE = 40;

const referenceTo = (character: string): string =>
  ({ "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" })[character] ??
  `&#${character.codePointAt(0)};`;

function escaped(text: string, { start, value }: Placeholder, unsafe: RegExp): Filling {
  const markup = value.replace(unsafe, referenceTo);
  const isJoined = UNFINISHED.test(text.slice(Math.max(0, start - LONGEST_REFERENCE), start));
  return { markup: isJoined ? markup.replace(/^[#/;\w]/, referenceTo) : markup };
}

function fillingInTag(text: string, tag: StartTag, placeholder: Placeholder): Filling {
  const { start, end, value } = placeholder;
  const attribute = tag.attributes.find((one) => one.start <= start && end <= one.end);
  if (!attribute) return { place: "the name of a tag or an attribute", isCode: false };
  const { name, quote } = attribute;
  if (name === "style" || name === "srcdoc" || EVENT_HANDLER.test(name))
    return { place: `the attribute ${name}`, isCode: true };
  if (/^\s*javascript:/i.test(readValue(text, attribute)))
    return { place: "a javascript: URL", isCode: true };
  if (quote) return escaped(text, placeholder, quote === '"' ? /[&"<>]/g : /[&'<>]/g);
  if (value === "" && attribute.start === start && attribute.end === end) return { markup: '""' };
  return escaped(text, placeholder, /[\t\n\f\r "&'<=>`]/g);
}

function fillingAfter(text: string, token: Token | undefined, placeholder: Placeholder): Filling {
  if (token && placeholder.start < token.end) {
    if (token.kind === "start") return fillingInTag(text, token, placeholder);
    if (token.kind === "comment") return escaped(text, placeholder, /["<>]|-$/g);
    return { place: token.kind === "end" ? "an end tag" : "the doctype", isCode: false };
  }
  if (token?.kind === "start" && token.content && !HOLDS_TEXT.has(token.name))
    return { place: `a <${token.name}>`, isCode: true };
  return escaped(text, placeholder, /[&<>]/g);
}

/** What takes the place of each placeholder. They are in order and do not overlap. */
export function fillingsOf(text: string, placeholders: readonly Placeholder[]): Filling[] {
  if (placeholders.length === 0) return [];
  // As letters, a placeholder is one word of a value with no quotes, and a tag's name after "<".
  const tokens = tokenize(
    fillHoles(text, placeholders, ({ start, end }) => "x".repeat(end - start)),
  );
  return placeholders.map((placeholder) => {
    const token = tokens[partitionPoint(tokens, ({ start }) => start <= placeholder.start) - 1];
    return fillingAfter(text, token, placeholder);
  });
}
