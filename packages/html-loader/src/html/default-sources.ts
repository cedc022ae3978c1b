import type { Span } from "@decant/core";
import { keywordOf, type StartTag } from "./tokens";
import { urlInSrc, urlInTask, urlsInSrcset } from "./url-lists";

/** How to read an attribute of a tag: where its URLs are, or nothing if it names no file there. */
export type Source = (
  text: string,
  tag: StartTag,
  attribute: string,
) => ((value: string) => Span[]) | undefined;

const words = (list: string): Set<string> => new Set(list.trim().split(/\s+/));

/** html-loader's list. It is shorter than a browser's, and a longer one could fail a build that passes. */
const SCRIPT_TYPES = words("module text/javascript application/javascript");
const LINK_RELATIONS = words(`
  stylesheet icon mask-icon apple-touch-icon apple-touch-icon-precomposed
  apple-touch-startup-image manifest prefetch preload`);
const ITEM_PROPERTIES = words(`
  image logo screenshot thumbnailurl contenturl downloadurl duringmedia embedurl installurl
  layoutimage`);
const META_NAMES = words(`
  msapplication-tileimage msapplication-square70x70logo msapplication-square150x150logo
  msapplication-wide310x150logo msapplication-square310x310logo msapplication-config
  twitter:image`);
const META_PROPERTIES = words(`
  og:image og:image:url og:image:secure_url og:audio og:audio:secure_url og:video
  og:video:secure_url vk:image`);

export function relationsOf(text: string, tag: StartTag): string[] {
  return keywordOf(text, tag, "rel")?.split(/\s+/) ?? [];
}

const isOneOf = (known: Set<string>, text: string, tag: StartTag, attribute: string): boolean =>
  known.has(keywordOf(text, tag, attribute) ?? "");
const loadsFile = (text: string, tag: StartTag): boolean =>
  relationsOf(text, tag).some((relation) => LINK_RELATIONS.has(relation));

const src: Source = () => urlInSrc;
/** For an attribute that html-loader does not read. */
export const optionalSrc: Source = () => urlInSrc;
const srcset: Source = () => urlsInSrcset;

const script: Source = (text, tag) =>
  SCRIPT_TYPES.has(keywordOf(text, tag, "type") || "text/javascript") ? urlInSrc : undefined;

const link: Source = (text, tag) =>
  loadsFile(text, tag) || isOneOf(ITEM_PROPERTIES, text, tag, "itemprop") ? urlInSrc : undefined;

const meta: Source = (text, tag) => {
  if (keywordOf(text, tag, "name") === "msapplication-task") return urlInTask;
  const namesFile =
    isOneOf(META_NAMES, text, tag, "name") ||
    isOneOf(META_PROPERTIES, text, tag, "property") ||
    isOneOf(ITEM_PROPERTIES, text, tag, "itemprop");
  return namesFile ? urlInSrc : undefined;
};

/** By "tag attribute". */
export const DEFAULT_SOURCES: ReadonlyMap<string, Source> = new Map([
  ["audio src", src],
  ["embed src", src],
  ["image href", src],
  ["image xlink:href", src],
  ["img src", src],
  ["img srcset", srcset],
  ["input src", src],
  ["link href", link],
  ["link imagesrcset", (text, tag) => (loadsFile(text, tag) ? urlsInSrcset : undefined)],
  ["meta content", meta],
  ["object data", src],
  ["script href", script],
  ["script src", script],
  ["script xlink:href", script],
  ["source src", src],
  ["source srcset", srcset],
  ["track src", src],
  ["use href", src],
  ["use xlink:href", src],
  ["video poster", src],
  ["video src", src],
  // The backgrounds of e-mail: HTML's old attribute, and VML for Outlook.
  ...["body", "table", "td", "th", "tr"].map((tag) => [`${tag} background`, optionalSrc] as const),
  ...["fill", "image", "imagedata", "stroke"].map((tag) => [`v:${tag} src`, optionalSrc] as const),
]);
