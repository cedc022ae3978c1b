import { type CssUrl, scanCss, type Span, unsafeInCss } from "@decant/core";
import { type DecodedValue, decodeValue } from "./attribute-value";
import { optionalSrc, type Source } from "./default-sources";
import { type EmbeddedMarkup, markupIn, verbatim } from "./embedded-markup";
import { type Attribute, type StartTag, type Token, tokenize } from "./tokens";
import { urlsInSrcset } from "./url-lists";

/** A URL in a page or a sheet. The span is the hole to fill: the URL as written, up to its `#fragment`. */
export interface WrittenUrl extends Span {
  /** The whole URL, with character references and CSS escapes undone. */
  url: string;
  tag?: StartTag;
  /** The attribute that holds it; "style" for a `<style>` element and a sheet too. */
  attribute: string;
  syntax: "html" | "url()" | "@import";
  /** The characters that a URL put in this place must not hold. */
  unsafe: string;
  /** html-loader does not look here, so a build that passes with it must not fail on this URL. */
  isOptional: boolean;
  /** The custom property that it stands in, such as "--icon". */
  customProperty?: string;
}

/** A URL in a page. */
export interface Reference extends WrittenUrl {
  tag: StartTag;
  /** The embedded markup that has the tag, if any. The tag's offsets then count in this text. */
  embeddedIn?: string;
}

export interface Sources {
  /** How to read an attribute, if it can name a file at all. */
  find(tag: string, attribute: string): Source | undefined;
  /** Whether to read `style` attributes and `<style>` elements. */
  styles: boolean;
}

const IGNORE_COMMENT = /webpackIgnore:\s*(true|false)/;
const MAY_NAME_FILE = /url\(|image-set\(|src\(|@import|\\/i;
/** Each level is tokenized once more, so without a limit the cost would not be linear. */
const DEEPEST_EMBEDDING = 3;

/** The start tags and the comments with markup that no `<!-- webpackIgnore: true -->` stands before. */
function unignoredTokens(text: string, tokens: readonly Token[]): Token[] {
  let isIgnored = false;
  return tokens.filter((token) => {
    if (token.kind === "comment") {
      const verdict = IGNORE_COMMENT.exec(text.slice(token.start, token.end))?.[1];
      if (verdict) isIgnored = verdict === "true";
      if (verdict || !markupIn(text, token)) return false;
    } else if (token.kind !== "start") return false;
    const isTaken = !isIgnored;
    isIgnored = false;
    return isTaken;
  });
}

export const unignoredTags = (text: string, tokens: readonly Token[]): StartTag[] =>
  unignoredTokens(text, tokens).filter((token) => token.kind === "start");

/** The URLs that a browser would load for some CSS, in order. */
export function findCssUrls({ value, offsetOf }: DecodedValue, unsafe: string): WrittenUrl[] {
  if (!MAY_NAME_FILE.test(value)) return [];
  const { urls, imports } = scanCss(value);
  const loaded = imports.filter((rule) => !rule.ignored && !rule.isMisplaced);
  const imported = new Set(loaded.map((rule) => rule.target));
  return [...imported, ...urls]
    .sort((a: CssUrl, b: CssUrl) => a.start - b.start)
    .map((found) => ({
      start: offsetOf(found.start),
      end: offsetOf(found.end),
      url: found.url,
      attribute: "style",
      syntax: imported.has(found) ? "@import" : "url()",
      unsafe: unsafe + unsafeInCss(found.quote),
      isOptional: true,
      ...(found.customProperty && { customProperty: found.customProperty }),
    }));
}

/** Every URL that `sources` names, in the order of the text. */
export function findReferences(
  text: string,
  tokens: readonly Token[],
  sources: Sources,
  depth = 0,
): Reference[] {
  const references: Reference[] = [];

  const readCss = (tag: StartTag, css: DecodedValue, unsafe: string): void => {
    for (const found of findCssUrls(css, unsafe)) references.push({ ...found, tag });
  };

  const readMarkup = (markup: EmbeddedMarkup | undefined): void => {
    if (!markup || depth === DEEPEST_EMBEDDING) return;
    const { value, offsetOf, unsafe } = markup;
    for (const found of findReferences(value, tokenize(value), sources, depth + 1)) {
      references.push({
        embeddedIn: value,
        ...found,
        start: offsetOf(found.start),
        end: offsetOf(found.end),
        unsafe: found.unsafe + unsafe,
        isOptional: true,
      });
    }
  };

  const readAttribute = (tag: StartTag, attribute: Attribute): void => {
    const { name, quote } = attribute;
    const source = sources.find(tag.name, name);
    const findUrls = source?.(text, tag, name);
    if (!findUrls && name === "srcdoc") return readMarkup(markupIn(text, tag));
    if (!findUrls && !(name === "style" && sources.styles)) return;
    const decoded = decodeValue(text, attribute);
    const unsafe = `&${quote || `"'<> `}${findUrls === urlsInSrcset ? " " : ""}`;
    if (!findUrls) return readCss(tag, decoded, unsafe);
    const isOptional = source === optionalSrc;
    for (const span of findUrls(decoded.value)) {
      const url = decoded.value.slice(span.start, span.end);
      const fragment = url.indexOf("#");
      const start = decoded.offsetOf(span.start);
      const end = decoded.offsetOf(fragment < 0 ? span.end : span.start + fragment);
      references.push({
        start,
        end,
        url,
        tag,
        attribute: name,
        syntax: "html",
        unsafe,
        isOptional,
      });
    }
  };

  for (const token of unignoredTokens(text, tokens)) {
    if (token.kind === "start") {
      for (const attribute of token.attributes) readAttribute(token, attribute);
      if (token.name === "style" && token.content && sources.styles)
        readCss(token, verbatim(text, token.content), token.isForeign ? "<&" : "<");
    }
    if (token.kind !== "start" || token.name === "script") readMarkup(markupIn(text, token));
  }
  return references;
}
