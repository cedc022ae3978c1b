import { checkSize } from "@decant/core";

/**
 * The bytes of heap that building and minifying a page takes at its peak, for each of these. They
 * were measured on pages made of nothing else, and rounded up.
 */
const COST = { character: 16, token: 200, attribute: 140, url: 3000 };

const SMALL_PAGE = 2 ** 19;
const TAG_START = /<[a-z][^\s/>]*/gi;
const ATTRIBUTE = /[\s/]*([^\s/>][^\s/>=]*)(?:\s*=\s*("[^"]*"|'[^']*'|[^\s>]*))?/y;
const HOLDS_URL = /(?:href|src|srcset|poster|data|action)$/i;

function countOf(pattern: RegExp, text: string): number {
  let count = 0;
  while (pattern.test(text)) count++;
  return count;
}

/** Counts roughly and keeps nothing, since it runs on pages that may be too large to tokenize. */
function costOf(text: string): number {
  let attributes = 0;
  let urls = countOf(/url\(/gi, text);
  TAG_START.lastIndex = 0;
  while (TAG_START.test(text)) {
    ATTRIBUTE.lastIndex = TAG_START.lastIndex;
    for (let match = ATTRIBUTE.exec(text); match; match = ATTRIBUTE.exec(text)) {
      const [, name = "", value = ""] = match;
      attributes++;
      if (HOLDS_URL.test(name)) urls += 1 + (/set$/i.test(name) ? countOf(/,/g, value) : 0);
      TAG_START.lastIndex = ATTRIBUTE.lastIndex;
    }
  }
  return (
    text.length * COST.character +
    countOf(/<[!/?a-z]/gi, text) * COST.token +
    attributes * COST.attribute +
    urls * COST.url
  );
}

/** Throws DECANT_TOO_LARGE for a page whose tags, attributes and URLs would exhaust the heap. */
export function checkPageSize(text: string, file: string): void {
  if (text.length <= SMALL_PAGE) return;
  checkSize(text.length, { file, costPerByte: costOf(text) / text.length });
}
