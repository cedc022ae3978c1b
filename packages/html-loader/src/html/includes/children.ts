import type { Span } from "@decant/core";
import { isVoidElement } from "../foreign-content";
import { attributeOf, type StartTag, tokenize, valueOf } from "../tokens";
import { findDirectives } from "./directives";

/** A child of an `<include>` that has a `slot` attribute. */
export interface SlottedChild extends Span {
  slot: string;
  /** The attribute, with the space before it. */
  attribute: Span;
}

const BLOCK =
  "address|article|aside|blockquote|details|dialog|div|dl|dd|dt|fieldset|figcaption|figure|footer|form|h[1-6]|header|hgroup|hr|li|main|menu|nav|ol|p|pre|search|section|table|ul";

/** The start tags that end an element. https://html.spec.whatwg.org/multipage/syntax.html#optional-tags */
const ENDED_BY = new Map(
  Object.entries({
    ...{ p: BLOCK, li: "li", dt: "dt|dd", dd: "dt|dd", rt: "rt|rp", rp: "rt|rp" },
    ...{ option: "option|optgroup", optgroup: "optgroup", caption: "colgroup|thead|tbody|tr" },
    ...{ td: "td|th|tr|tbody|tfoot", th: "td|th|tr|tbody|tfoot", tr: "tr|tbody|tfoot" },
    ...{ thead: "tbody|tfoot", tbody: "tbody|tfoot" },
  }).map(([name, enders]) => [name, new Set(enders.split("|"))]),
);

/**
 * The elements at the top of a text. A parser would not do: it drops a `<tr>` that has no table, and
 * the table may be in the layout.
 */
function topElements(text: string): (Span & { tag: StartTag })[] {
  const endOfDirective = new Map(findDirectives(text, true).map(({ start, end }) => [start, end]));
  const elements: ReturnType<typeof topElements> = [];
  const open: string[] = [];
  let skipped = 0;
  const closeTo = (depth: number, end: number): void => {
    open.length = depth;
    if (depth === 0) elements.at(-1)!.end = end;
  };
  for (const tag of tokenize(text)) {
    if (tag.start < skipped) continue;
    if (tag.kind === "end" && open.includes(tag.name)) closeTo(open.lastIndexOf(tag.name), tag.end);
    if (tag.kind !== "start") continue;
    while (ENDED_BY.get(open.at(-1)!)?.has(tag.name)) closeTo(open.length - 1, tag.start);
    if (open.length === 0) elements.push({ tag, start: tag.start, end: text.length });
    skipped = endOfDirective.get(tag.start) ?? tag.end;
    const isWhole =
      endOfDirective.has(tag.start) ||
      (tag.isForeign ? tag.isSelfClosing : isVoidElement(tag.name));
    if (isWhole) closeTo(open.length, skipped);
    else open.push(tag.name);
  }
  return elements;
}

/** `text` is the content of an `<include>`. As in a shadow root, only its own children count. */
export function findSlottedChildren(text: string): SlottedChild[] {
  if (!/slot\s*=/i.test(text)) return [];
  return topElements(text).flatMap(({ tag, start, end }) => {
    const slot = valueOf(text, tag, "slot");
    if (!slot) return [];
    const { nameStart, end: valueEnd, quote } = attributeOf(tag, "slot")!;
    const space = /\s/.test(text[nameStart - 1]!) ? 1 : 0;
    const attribute = { start: nameStart - space, end: valueEnd + quote.length };
    return [{ slot, start, end, attribute }];
  });
}
