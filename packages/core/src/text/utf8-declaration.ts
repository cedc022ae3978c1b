const META = '<meta charset="utf-8">';
const BYTE_ORDER_MARK = "\uFEFF";
/** https://html.spec.whatwg.org/multipage/parsing.html#prescan-a-byte-stream-to-determine-its-encoding */
const PRESCAN_BYTES = 1024;

const NON_ASCII = /[^\0-\x7f]/;
/** A `<meta>` with a charset, or a comment or an element in which that would be only text. */
const META_OR_TEXT =
  /<!--[^]*?(?:-->|$)|<(script|style|textarea|title)[\s>][^]*?(?:<\/\1|$)|<meta(?=(\s[^<>]*))\2/gi;
/** The label is UTF-8's, or is left to a template. */
const UTF8_CHARSET = /charset\s*=\s*(?:["']\s*)?(?:utf-?8|unicode-1-1-utf-8|[{$%@[#]|$)/i;
/** XML is UTF-8 unless it says otherwise, and an unclosed `<meta>` would break it. */
const XML = /^\s*(?:<\?xml\s|<!doctype\s+(?!html|\s))/i;
const COMMENT = /\s*(?:<!--[^]*?-->|<\?[^>]*>)/y;
const ATTRIBUTES = String.raw`(?:\s(?:[^>"']|"[^"]*"|'[^']*'){0,2000})?`;
const OPENING_TAGS = [
  /\s*<!doctype[^>]*>/iy,
  new RegExp(String.raw`\s*<html${ATTRIBUTES}>`, "iy"),
  new RegExp(String.raw`\s*<head${ATTRIBUTES}>`, "iy"),
];

/** The offsets past the doctype, `<html>` and `<head>`, for those of them that the text opens with. */
function endsOfOpeningTags(html: string): number[] {
  let position = 0;
  const skip = (pattern: RegExp): boolean => {
    pattern.lastIndex = position;
    if (!pattern.test(html)) return false;
    position = pattern.lastIndex;
    return true;
  };
  const ends: number[] = [];
  for (const tag of OPENING_TAGS) {
    while (skip(COMMENT));
    if (skip(tag)) ends.push(position);
  }
  return ends;
}

/** The offset past the doctype, `<html>` and `<head>`; 0 for a text that opens with none of them. */
export function startOfHead(html: string): number {
  return endsOfOpeningTags(html).at(-1) ?? 0;
}

/** The offset past the `<meta>` that declares UTF-8, if there is one. */
function endOfDeclaration(html: string): number | undefined {
  for (const { 0: tag, 2: attributes, index } of html.matchAll(META_OR_TEXT)) {
    if (!attributes || !UTF8_CHARSET.test(attributes)) continue;
    const isOtherContent = /\scontent\s*=/i.test(attributes) && !/content-type/i.test(attributes);
    if (!isOtherContent) return index + tag.length;
  }
  return undefined;
}

const isInPrescan = (html: string, end: number, added = 0): boolean =>
  end <= PRESCAN_BYTES && Buffer.byteLength(html.slice(0, end)) + added <= PRESCAN_BYTES;

/**
 * Makes a whole document say that it is UTF-8, where a browser looks for that. Anything else, such
 * as a partial or a stylesheet, comes back as it is.
 *
 * A document that is all ASCII needs no declaration of its own, but its classic scripts and sheets
 * are read in its encoding. Pass `isRequired` to declare it for their sake.
 */
export function declareUtf8(
  text: string,
  isDocument = startOfHead(text) > 0,
  isRequired = false,
): string {
  if (!isDocument || text.startsWith(BYTE_ORDER_MARK)) return text;
  if (!isRequired && !NON_ASCII.test(text)) return text;
  const declared = endOfDeclaration(text);
  if (declared !== undefined || XML.test(text)) {
    const isSeen = declared !== undefined && isInPrescan(text, declared);
    return isRequired && !isSeen ? BYTE_ORDER_MARK + text : text;
  }
  const ends = endsOfOpeningTags(text);
  const withMetaAt = (offset: number): string => text.slice(0, offset) + META + text.slice(offset);
  const early = ends.length === 0 ? 0 : ends.findLast((end) => isInPrescan(text, end, META.length));
  // A long comment before the doctype leaves no room, and a tag before it would mean quirks mode.
  return early === undefined ? BYTE_ORDER_MARK + withMetaAt(ends.at(-1)!) : withMetaAt(early);
}
