const NON_ASCII = /[^\0-\x7f]/;
const COMMENT_OR_DECLARATION = /<!--[^]*?(?:-->|$)|(<meta\s[^<>]*charset\s*=)/gi;
/** XML is UTF-8 unless it says otherwise, and an unclosed `<meta>` would break it. */
const XML = /^\s*(?:<\?xml\s|<!doctype\s+(?!html|\s))/i;
const SKIPPED = /\s*(?:<!--[^]*?-->|<\?[^>]*>)/y;
const ATTRIBUTES = String.raw`(?:\s(?:[^>"']|"[^"]*"|'[^']*'){0,2000})?`;
const OPENING_TAGS = [
  /\s*<!doctype[^>]*>/iy,
  new RegExp(String.raw`\s*<html${ATTRIBUTES}>`, "iy"),
  new RegExp(String.raw`\s*<head${ATTRIBUTES}>`, "iy"),
];

/** The offset past the doctype, `<html>` and `<head>`; 0 for a text that opens with none of them. */
export function startOfHead(html: string): number {
  const endOf = (pattern: RegExp, from: number): number | undefined => {
    pattern.lastIndex = from;
    return pattern.test(html) ? pattern.lastIndex : undefined;
  };
  let start = 0;
  let position = 0;
  for (const tag of OPENING_TAGS) {
    for (let end; (end = endOf(SKIPPED, position));) position = end;
    const end = endOf(tag, position);
    if (end) start = position = end;
  }
  return start;
}

/**
 * Adds `<meta charset>` to a whole document that needs one and has none, since it leaves as UTF-8
 * with no byte-order mark. Anything else, a partial or a stylesheet, comes back as it is.
 */
export function declareUtf8(text: string, isDocument = startOfHead(text) > 0): string {
  if (!isDocument || !NON_ASCII.test(text) || XML.test(text)) return text;
  for (const [, declaration] of text.matchAll(COMMENT_OR_DECLARATION)) if (declaration) return text;
  const offset = startOfHead(text);
  return `${text.slice(0, offset)}<meta charset="utf-8">${text.slice(offset)}`;
}
