import { isUtf8 } from "node:buffer";
import { decode, type Decoded, encodingOfLabel, type Span } from "@decant/core";
import { checkPageSize } from "./token-cost";
import { attributeOf, keywordOf, type StartTag, tokenize } from "./tokens";

export interface DecodedHtml extends Decoded {
  /** What said which encoding it is. Absent if nothing did, and the bytes had to tell. */
  encodingFrom?: "bom" | "option" | "declaration";
}

export interface HtmlDecodeOptions {
  file: string;
  /** The `encoding` option. */
  override?: string;
  /** For bytes that are not UTF-8 and have no declaration. */
  fallback?: string;
}

/** Where a text names its encoding. */
interface Label extends Span {
  encoding: string;
}

/** The heap that a page of plain text takes. `checkPageSize` adds that of its tags. */
export const HEAP_PER_BYTE = 16;

const META_CHARSET = /<meta[\s/](?=[^<>]*?charset)[^<>]*>/i;
const OTHER_THAN_UTF8 = /charset\s*=(?!\s*["']?utf-8)/i;
const CONTENT_CHARSET = /charset\s*=\s*["']?([^\s"';]+)/di;
/** https://html.spec.whatwg.org/multipage/parsing.html#concept-get-xml-encoding-when-sniffing */
const XML_ENCODING = /^<\?xml[^>]*?encoding\s*=\s*["']([^\s"'>]+)["']/d;
const XML_FILE = /\.(?:xht(?:ml)?|xml|svg)$/i;

/** https://html.spec.whatwg.org/multipage/urls-and-fetching.html#extracting-character-encodings-from-meta-elements */
function labelIn(text: string, tag: StartTag): Span | undefined {
  const charset = attributeOf(tag, "charset");
  const content = attributeOf(tag, "content");
  if (charset || !content || keywordOf(text, tag, "http-equiv") !== "content-type") return charset;
  const found = CONTENT_CHARSET.exec(text.slice(content.start, content.end))?.indices![1];
  return found && { start: content.start + found[0], end: content.start + found[1] };
}

/** The labels in `<meta>` tags. A browser heeds a late one too, by reading the page again. */
function metaLabels(text: string): Label[] {
  return tokenize(text).flatMap((tag) => {
    const span = tag.kind === "start" && tag.name === "meta" && labelIn(text, tag);
    const named = span && encodingOfLabel(text.slice(span.start, span.end));
    if (!span || !named) return [];
    // The standard gives this label another meaning in a `<meta>`.
    const encoding = named === "x-user-defined" ? "windows-1252" : named;
    return [{ start: span.start, end: span.end, encoding }];
  });
}

function xmlLabel(text: string): Label | undefined {
  const match = XML_ENCODING.exec(text);
  const encoding = match && encodingOfLabel(match[1]!);
  if (!encoding) return undefined;
  const [start, end] = match.indices![1]!;
  return { start, end, encoding };
}

function firstMetaLabel(text: string): Label | undefined {
  if (!/charset/i.test(text)) return undefined;
  // The first match nearly always is the declaration, which spares reading the rest of the page.
  const likely = META_CHARSET.exec(text.slice(0, 4096));
  const opening = likely ? text.slice(0, likely.index + likely[0].length) : "";
  return metaLabels(opening)[0] ?? metaLabels(text)[0];
}

function declaredEncoding(bytes: Buffer, file: string): string | undefined {
  const text = bytes.toString("latin1");
  checkPageSize(text, file);
  const inXml = xmlLabel(text)?.encoding;
  // An XML parser takes no notice of `<meta>`.
  if (XML_FILE.test(file) && (inXml || isUtf8(bytes))) return inXml ?? "utf-8";
  return firstMetaLabel(text)?.encoding ?? inXml;
}

/** https://html.spec.whatwg.org/multipage/parsing.html#determining-the-character-encoding */
export function decodeHtml(bytes: Buffer, options: HtmlDecodeOptions): DecodedHtml {
  const { file, override, fallback } = options;
  let declared: string | undefined;
  let isSearched = false;
  const decoded = decode(bytes, {
    file,
    override,
    fallback,
    costPerByte: HEAP_PER_BYTE,
    declared() {
      declared = declaredEncoding(bytes, file);
      isSearched = true;
      return declared;
    },
    remedy:
      "Say what it is with <meta charset> or the loader's `encoding` option, or save it as UTF-8.",
  });
  if (isSearched) return declared ? { ...decoded, encodingFrom: "declaration" } : decoded;

  // The first bytes or the option decided, so no search has checked the size.
  checkPageSize(decoded.text, file);
  const hasBom = bytes.toString("hex", 0, 3) === "efbbbf" || decoded.encoding.startsWith("utf-16");
  return { ...decoded, encodingFrom: hasBom ? "bom" : "option" };
}

/** The labels that are wrong once the text is written as UTF-8, in the order of the text. */
export function staleLabels(text: string): Span[] {
  const labels = OTHER_THAN_UTF8.test(text) ? metaLabels(text) : [];
  const inXml = xmlLabel(text);
  if (inXml) labels.unshift(inXml);
  return labels.filter(({ encoding }) => encoding !== "utf-8");
}
