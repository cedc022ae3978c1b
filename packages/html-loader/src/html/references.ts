import { type CssUrl, scanCss, type Span, unsafeInCss } from "@decant/core";
import { type DecodedValue, decodeValue } from "./attribute-value";
import type { Source } from "./default-sources";
import type { Attribute, StartTag, Token } from "./tokens";
import { urlsInSrcset } from "./url-lists";

/** A URL in a page. The span is the hole to fill: the URL as written, up to its `#fragment`. */
export interface Reference extends Span {
  /** The whole URL, with character references and CSS escapes undone. */
  url: string;
  tag: StartTag;
  /** The attribute that holds it; "style" for a `<style>` element too. */
  attribute: string;
  syntax: "html" | "url()" | "@import";
  /** The characters that a URL put in this place must not hold. */
  unsafe: string;
  /** The custom property that it stands in, such as "--icon". */
  customProperty?: string;
}

export interface Sources {
  /** How to read an attribute, if it can name a file at all. */
  find(tag: string, attribute: string): Source | undefined;
  /** Whether to read `style` attributes and `<style>` elements. */
  styles: boolean;
}

const IGNORE_COMMENT = /webpackIgnore:\s*(true|false)/;
const MAY_NAME_FILE = /url\(|image-set\(|src\(|@import|\\/i;

/** The start tags that no `<!-- webpackIgnore: true -->` comment stands before. */
export function unignoredTags(text: string, tokens: readonly Token[]): StartTag[] {
  let isIgnored = false;
  return tokens.filter((token): token is StartTag => {
    if (token.kind === "comment") {
      const verdict = IGNORE_COMMENT.exec(text.slice(token.start, token.end))?.[1];
      if (verdict) isIgnored = verdict === "true";
    }
    if (token.kind !== "start") return false;
    const isTaken = !isIgnored;
    isIgnored = false;
    return isTaken;
  });
}

/** Every URL that `sources` names, in the order of the text. */
export function findReferences(
  text: string,
  tokens: readonly Token[],
  sources: Sources,
): Reference[] {
  const references: Reference[] = [];

  const readCss = (tag: StartTag, { value, offsetOf }: DecodedValue, unsafe: string): void => {
    if (!MAY_NAME_FILE.test(value)) return;
    const { urls, imports } = scanCss(value);
    const loaded = imports.filter((rule) => !rule.ignored && !rule.isMisplaced);
    const imported = new Set(loaded.map((rule) => rule.target));
    for (const found of [...imported, ...urls].sort((a: CssUrl, b: CssUrl) => a.start - b.start)) {
      references.push({
        start: offsetOf(found.start),
        end: offsetOf(found.end),
        url: found.url,
        tag,
        attribute: "style",
        syntax: imported.has(found) ? "@import" : "url()",
        unsafe: unsafe + unsafeInCss(found.quote),
        ...(found.customProperty && { customProperty: found.customProperty }),
      });
    }
  };

  const readAttribute = (tag: StartTag, attribute: Attribute): void => {
    const { name, quote } = attribute;
    const findUrls = sources.find(tag.name, name)?.(text, tag, name);
    if (!findUrls && !(name === "style" && sources.styles)) return;
    const decoded = decodeValue(text, attribute);
    const unsafe = `&${quote || `"'<> `}${findUrls === urlsInSrcset ? " " : ""}`;
    if (!findUrls) return readCss(tag, decoded, unsafe);
    for (const span of findUrls(decoded.value)) {
      const url = decoded.value.slice(span.start, span.end);
      const fragment = url.indexOf("#");
      const start = decoded.offsetOf(span.start);
      const end = decoded.offsetOf(fragment < 0 ? span.end : span.start + fragment);
      references.push({ start, end, url, tag, attribute: name, syntax: "html", unsafe });
    }
  };

  for (const tag of unignoredTags(text, tokens)) {
    for (const attribute of tag.attributes) readAttribute(tag, attribute);
    if (tag.name === "style" && tag.content && sources.styles) {
      const { start, end } = tag.content;
      const content = { value: text.slice(start, end), offsetOf: (index: number) => start + index };
      readCss(tag, content, tag.isForeign ? "<&" : "<");
    }
  }
  return references;
}
