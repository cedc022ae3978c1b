import type { Span } from "@decant/core";
import type { Token } from "../../html/tokens";
import { attributeArea } from "./shields";

const LONG_GAP = /(?<!\s)\s{256}\s*/g;
const MOST_ATTRIBUTES = 1000;
const MOST_TAGS_IN_TEXT = 5000;
const TAGS_IN_TEXT = new Set(
  `a abbr acronym b bdi bdo big cite code del dfn em font i ins kbd mark nobr rp rt s samp small span
  strike strong sub sup time tt u var`.split(/\s+/),
);

/**
 * What would cost html-minifier-terser time that grows with the square of its length: a run of white space,
 * the attributes of one tag, and text that only inline tags interrupt.
 */
export function findSlowStretches(text: string, tokens: readonly Token[]): Span[] {
  const spans = Array.from(text.matchAll(LONG_GAP), ({ 0: gap, index }) => ({
    start: index,
    end: index + gap.length,
  }));
  let run = { start: 0, end: 0, tags: 0 };
  for (const token of tokens) {
    if (!("name" in token)) continue;
    if (token.kind === "start" && token.attributes.length > MOST_ATTRIBUTES) {
      spans.push(attributeArea(token));
    }
    if (TAGS_IN_TEXT.has(token.name)) run.tags++;
    else run = { start: token.end, end: token.end, tags: 0 };
    if (run.tags === MOST_TAGS_IN_TEXT) spans.push(run);
    run.end = token.end;
  }
  return spans;
}
