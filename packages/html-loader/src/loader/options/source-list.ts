import { readValue } from "../../html/attribute-value";
import { DEFAULT_SOURCES, type Source } from "../../html/default-sources";
import type { Sources } from "../../html/references";
import type { StartTag } from "../../html/tokens";
import { urlInSrc, urlsInSrcset } from "../../html/url-lists";
import type { Attributes, SourceRule } from "./types";

/** One value that a filter for html-loader 5 reads as an array, and one for 1.x as an object. */
function attributesForFilter(text: string, tag: StartTag): Attributes {
  const list = tag.attributes.map((at) => ({ name: at.name, value: readValue(text, at) }));
  for (const { name, value } of [...list]) {
    // An attribute named "filter" or "length" must not take the array's own away.
    if (!(name in list) && !/^\d+$/.test(name)) Object.defineProperty(list, name, { value });
  }
  return list as Attributes;
}

function sourceOf({ type, filter }: SourceRule, resourcePath: string): Source {
  const findUrls = type === "srcset" ? urlsInSrcset : urlInSrc;
  return (text, tag, attribute) =>
    !filter || filter(tag.name, attribute, attributesForFilter(text, tag), resourcePath)
      ? findUrls
      : undefined;
}

/** Most attributes are none of these, and the name alone tells that sooner. */
const DEFAULT_ATTRIBUTES = new Set(Array.from(DEFAULT_SOURCES.keys(), (key) => key.split(" ")[1]));

const DEFAULTS: Sources = {
  find: (tag, name) =>
    DEFAULT_ATTRIBUTES.has(name) ? DEFAULT_SOURCES.get(`${tag} ${name}`) : undefined,
  styles: true,
};

/** Of two rules for one attribute the later counts, and one with a tag beats one without. */
export function sourcesOf(list: (SourceRule | "...")[] | undefined, resourcePath: string): Sources {
  if (!list) return DEFAULTS;
  const sources = new Map<string, Source>();
  for (const rule of list) {
    if (rule === "...") {
      for (const [key, source] of DEFAULT_SOURCES) if (!sources.has(key)) sources.set(key, source);
    } else {
      const key = `${rule.tag ?? "*"} ${rule.attribute}`.toLowerCase();
      sources.set(key, sourceOf(rule, resourcePath));
    }
  }
  // The tokenizer lowers only ASCII letters, as a browser does, so "x-Öl" still has a capital.
  const get = (key: string): Source | undefined => sources.get(key.toLowerCase());
  return {
    find: (tag, name) => get(`${tag} ${name}`) ?? get(`* ${name}`),
    styles: list.includes("..."),
  };
}

/** html-loader 0.5's "img:src :data-src" as a list. */
export function listOfAttrs(attrs: string | string[]): SourceRule[] {
  return [attrs]
    .flat()
    .flatMap((entry) => entry.split(/[\s,]+/).filter(Boolean))
    .map((entry) => {
      const colon = entry.indexOf(":");
      const attribute = entry.slice(colon + 1);
      const type = /srcset$/i.test(attribute) ? "srcset" : "src";
      return { ...(colon > 0 && { tag: entry.slice(0, colon) }), attribute, type };
    });
}
