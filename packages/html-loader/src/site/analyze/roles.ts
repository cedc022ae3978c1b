import { isStylesheet } from "@decant/core";
import { DEFAULT_SOURCES, relationsOf, type Source } from "../../html/default-sources";
import { scriptKindOf } from "../../html/languages";
import type { Reference, Sources } from "../../html/references";
import { keywordOf, type StartTag } from "../../html/tokens";
import { urlInFunction, urlInRefresh, urlInSrc, urlsInSrcset } from "../../html/url-lists";
import type { Role } from "./page-analysis";

const LOOKS_LIKE_FILE = /^[^\n"{[]{1,1000}\.[a-z\d]{1,12}(?:[?#\s,]|$)/i;
const LINKS = new Set(
  ["a", "area"]
    .flatMap((tag) => [`${tag} href`, `${tag} xlink:href`])
    .concat("iframe src", "frame src", "form action", "base href")
    .concat("button formaction", "input formaction"),
);

/** Attributes of SVG that may name an element of another file, as in `mask="url(m.svg#a)"`. */
const TAKES_SVG_URL = /^(?:fill|stroke|mask|filter|clip-path|cursor|marker-(?:start|mid|end))$/;

const urlFunction: Source = () => urlInFunction;
const src: Source = () => urlInSrc;
const srcOrSet: Source = (_text, _tag, name) => (value) =>
  LOOKS_LIKE_FILE.test(value) ? (name.endsWith("srcset") ? urlsInSrcset : urlInSrc)(value) : [];
const meta: Source = (text, tag, name) =>
  keywordOf(text, tag, "http-equiv") === "refresh"
    ? urlInRefresh
    : DEFAULT_SOURCES.get("meta content")!(text, tag, name);

/** `sources`, and what else must hold when a page is the whole site: its links, above all. */
export function withPageSources(sources: Sources): Sources {
  const find: Sources["find"] = (tag, name) => {
    const key = `${tag} ${name}`;
    const source = sources.find(tag, name);
    if (source && source === DEFAULT_SOURCES.get(key)) {
      if (key === "link href" || key === "script src") return src;
      if (key === "meta content") return meta;
    }
    if (source || LINKS.has(key)) return source ?? src;
    if (TAKES_SVG_URL.test(name)) return urlFunction;
    if (/^feimage (?:xlink:)?href$/i.test(key)) return src;
    return name === "background" || name.startsWith("data-") ? srcOrSet : undefined;
  };
  return { ...sources, find };
}

function roleOfLink(text: string, tag: StartTag, url: string): Role {
  const relations = relationsOf(text, tag);
  if (relations.includes("stylesheet")) return "stylesheet";
  if (relations.includes("manifest")) return "manifest";
  if (relations.includes("modulepreload")) return "script-preload";
  if (relations.includes("preload") || relations.includes("prefetch")) {
    const destination =
      keywordOf(text, tag, "as") ?? /\.(\w+)(?:[?#]|$)/.exec(url)?.[1]?.toLowerCase();
    if (destination === "style" || isStylesheet(`a.${destination}`)) return "stylesheet";
    if (/^(?:script|m?js)$/.test(destination ?? "")) return "script-preload";
    // A script asks for these by the name that they have.
    if (/^(?:fetch|worker|document|html?|json)?$/.test(destination ?? "")) return "link";
  }
  return DEFAULT_SOURCES.get("link href")!(text, tag, "href") ? "asset" : "link";
}

export function roleOf(text: string, reference: Reference, configured: Sources): Role {
  const { tag, attribute, syntax, url } = reference;
  if (syntax !== "html") return syntax === "@import" ? "stylesheet" : "asset";
  if (tag.name === "base") return "base";
  if (tag.name === "link" && attribute === "href") return roleOfLink(text, tag, url);
  if (tag.name === "script" && /^src$|href$/.test(attribute)) {
    const kind = scriptKindOf(text, tag);
    return kind === "classic" || kind === "module" ? `${kind}-script` : "data";
  }
  const isDocument = /^(?:object|embed)$/.test(tag.name) && /\.x?html?(?:[?#]|$)/i.test(url);
  const isRefresh = tag.name === "meta" && keywordOf(text, tag, "http-equiv") === "refresh";
  if (isDocument || isRefresh) return "link";
  const isConfigured = Boolean(configured.find(tag.name, attribute));
  if (LINKS.has(`${tag.name} ${attribute}`)) {
    return isConfigured && /\.(?!x?html?\b)\w+(?:[?#]|$)/i.test(url) ? "asset" : "link";
  }
  return isConfigured ? "asset" : "data";
}

/**
 * A script or a sheet in embedded markup is for another browser, or for later. It keeps its name and
 * its bytes, and joins no bundle. What only links there is left to `mentionsInPage`.
 */
export function embeddedRoleOf(role: Role): Role | undefined {
  if (role === "link" || role === "data" || role === "base") return undefined;
  return role === "asset" ? role : "data";
}
