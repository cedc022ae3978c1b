import { parseLocalUrl, type Span } from "@decant/core";
import { analyzeScript } from "../../script";
import { DEFAULT_SOURCES, type Source } from "../default-sources";
import { scriptKindOf } from "../languages";
import { findReferences, type Sources, unignoredTags } from "../references";
import { attributeOf, keywordOf, type StartTag, type Token } from "../tokens";
import { urlInRefresh, urlInSrc, urlsInSrcset } from "../url-lists";

/** A URL whose meaning depends on the folder of the text that it stands in. */
export interface RelativeUrl extends Span {
  url: string;
  /**
   * - "url" is one in HTML or CSS.
   * - "base" is the `href` of `<base>`.
   * - "guess" is a `data-` attribute, which is only a URL if it names a file.
   * - "specifier" is a string in a script or in an import map.
   */
  kind: "url" | "base" | "guess" | "specifier";
}

/** https://html.spec.whatwg.org/multipage/indices.html#attributes-3, and SVG's links. */
const URL_ATTRIBUTE =
  /^(?:\S+ (?:href|xlink:href|formaction|background)|(?:script|i?frame) src|form action|(?:blockquote|q|del|ins) cite|(?:img|i?frame) longdesc)$/;
const URL_FROM_MODULE = /\bnew\s+URL\(\s*(["'`])([^"'`\n]+)\1\s*,\s*import\.meta\.url\b/dg;
const RESOLVED_FROM_MODULE = /\bimport\.meta\.resolve\(\s*(["'`])(\.\.?\/[^"'`\n]*)/dg;
const PATH_IN_JSON = /(")(\.\.?\/[^"\n]*)"/dg;

const src: Source = () => urlInSrc;
const srcset: Source = () => urlsInSrcset;
const meta: Source = (text, tag, name) =>
  keywordOf(text, tag, "http-equiv") === "refresh"
    ? urlInRefresh
    : DEFAULT_SOURCES.get("meta content")!(text, tag, name);

/** Every attribute that holds a URL, whether or not the build emits a file for it. */
export function allSources(configured?: Sources): Sources {
  const find: Sources["find"] = (tag, name) => {
    const key = `${tag} ${name}`;
    if (URL_ATTRIBUTE.test(key)) return src;
    if (key === "meta content") return meta;
    const known = DEFAULT_SOURCES.get(key) ?? configured?.find(tag, name);
    if (known || !name.startsWith("data-")) return known;
    return name.endsWith("srcset") ? srcset : src;
  };
  return { find, styles: true };
}

const matchesOf = (code: string, pattern: RegExp): Span[] =>
  Array.from(code.matchAll(pattern), ({ indices }) => {
    const [start, end] = indices![2]!;
    return { start, end };
  });

function pathsInScript(text: string, tag: StartTag): Span[] {
  const code = text.slice(tag.content!.start, tag.content!.end);
  const kind = scriptKindOf(text, tag);
  if (kind === "importmap") return matchesOf(code, PATH_IN_JSON);
  if (kind === "data" || !/\b(?:im|ex)port\b/.test(code)) return [];
  return [
    ...analyzeScript(code).imports.filter(({ specifier }) => /^\.\.?\//.test(specifier)),
    ...matchesOf(code, URL_FROM_MODULE),
    ...matchesOf(code, RESOLVED_FROM_MODULE),
  ];
}

function specifiersIn(text: string, tag: StartTag): RelativeUrl[] {
  if (tag.name !== "script" || !tag.content || attributeOf(tag, "src")) return [];
  const shift = tag.content.start;
  return pathsInScript(text, tag).map((span) => {
    const start = shift + span.start;
    const end = shift + span.end;
    return { start, end, url: text.slice(start, end), kind: "specifier" };
  });
}

/** The relative URLs of a page. Not "#top" or "?page=2", which mean the page itself. */
export function findRelativeUrls(
  text: string,
  tokens: readonly Token[],
  configured: Sources | undefined,
): RelativeUrl[] {
  const inMarkup = findReferences(text, tokens, allSources(configured)).map(
    ({ start, end, url, tag, attribute }): RelativeUrl => {
      const isGuess = attribute.startsWith("data-") && !configured?.find(tag.name, attribute);
      return { start, end, url, kind: tag.name === "base" ? "base" : isGuess ? "guess" : "url" };
    },
  );
  const inScripts = unignoredTags(text, tokens).flatMap((tag) => specifiersIn(text, tag));
  return [...inMarkup, ...inScripts].filter(
    ({ url }) => parseLocalUrl(url) && !/^\s*(?:[/\\~]|[a-z]+:)/i.test(url),
  );
}
