import type { LocalUrl, Span } from "@decant/core";
import type { Module } from "webpack";
import type { DecodedHtml } from "../../html/decode";
import type { Origins } from "../../html/origins";
import type { Attribute } from "../../html/tokens";
import type { MinimizerOptions } from "../../minify/default-options";
import { isSameHash, type Csp } from "./content-security-policy";
import type { DoubtfulTag } from "./doubtful-tags";

/** webpack's cache knows a module by its type too. Raise the number when `PageAnalysis` changes. */
export const PAGE_TYPE = "decant/page-4";

/** What a hole stands for, which decides what the build makes of it. */
export type Role =
  /** An image, a font, a video: what the rules make of `new URL()`. */
  | "asset"
  | "stylesheet"
  | "classic-script"
  | "module-script"
  /** The hole is the script's code. */
  | "inline-module"
  /** The hole is the start of a call, `import("./a.js"`, in an inline classic script or a handler. */
  | "dynamic-import"
  /** The hole is the map's JSON. */
  | "import-map"
  /** A script that another tag or an import loads. */
  | "script-preload"
  | "manifest"
  /** A page, or a file to emit under its own name. It need not exist. */
  | "link"
  /** The same, for what a script reads as data: HTML here is not built as a page. */
  | "data"
  | "base"
  /** Where an interpolated URL needs the public path. */
  | "public-path";

/** A tag that the build may add to or replace. */
export interface PageTag extends Span {
  name: string;
  attributes: (Attribute & { value: string })[];
  content?: Span;
  /** In a `<template>`, a `<noscript>` or SVG, where a tag added beside it would not load. */
  isInert: boolean;
}

export interface PageHole extends Span {
  role: Role;
  /** As written: the URL, the specifier or the code. */
  written: string;
  /** Where it stood before minifying. */
  offset: number;
  /** From the page's folder, with `<base>` and `root` applied. */
  url: LocalUrl;
  /** The characters that `escapeUrl` must keep out of it. */
  unsafe: string;
  /** A missing file is only a warning. */
  isOptional?: true;
  /** In a conditional comment, a script that holds a template, or `srcdoc`. */
  isEmbedded?: true;
  /** A visitor may never load it, so a private file is held back. */
  mayBeUnused?: true;
  /** `og:image` and its like, which `siteUrl` makes absolute. */
  isShared?: true;
  /** In a `<link>` that only preloads or prefetches it. The page works without its file. */
  isHint?: true;
  /** In a `data-*` attribute, where it only looks like a URL. */
  isGuess?: true;
  /** In a custom property. A browser resolves it against whichever stylesheet uses that. */
  isInCustomProperty?: true;
  /** In `<use>`, which takes neither a data URL nor a file of another origin. */
  needsOwnOrigin?: true;
  /** In `<object>`, `<embed>` or `<use>`, where an SVG file loads the files that it names. */
  loadsOthers?: true;
  /** For `<script>` and `<link>`. */
  tag?: PageTag;
}

/** All that the loader learns of a page. Plain data, so that webpack's cache can keep it. */
export interface PageAnalysis {
  text: string;
  holes: PageHole[];
  /** Where tags are added to the head. */
  endOfHead: number;
  /** The source's encoding, which its classic scripts and stylesheets inherit. */
  encoding: string;
  /** What told the encoding. With nothing, the server or the browser picks it. */
  encodingFrom: DecodedHtml["encodingFrom"];
  /** A whole document, and not a piece for a script to fetch. */
  isDocument: boolean;
  isMinified: boolean;
  /** The options for the pass that minifies its white space, once the site's CSS is built. */
  secondPass?: MinimizerOptions;
  doubtfulTags: DoubtfulTag[];
  /** The folder that `<base>` names, as a URL path from the page or from the root. */
  base?: string;
  /** The file names that its own code spells out. */
  mentions: string[];
  /** Whether its own code has an `import()` that the build cannot follow. */
  hasComputedImport: boolean;
  csp: Csp;
  origins: Origins;
  /** The absolute paths of the files that it includes. */
  partials: string[];
  /** Its text does not work as it was written: it has includes, or variables. */
  needsBuild: boolean;
}

export const analysisOf = (module: Module): PageAnalysis | undefined =>
  module.buildInfo?.decantPage as PageAnalysis | undefined;

export function valueIn(tag: PageTag | undefined, name: string): string | undefined {
  return tag?.attributes.find((attribute) => attribute.name === name)?.value;
}

/** Whether the stylesheet of a tag may not apply. One that a `<style>` imports has no tag. */
export function isConditional(tag: PageTag | undefined): boolean {
  if (!tag || tag.isInert || valueIn(tag, "rel")?.trim().toLowerCase() !== "stylesheet")
    return true;
  const isForAll = /^\s*(?:all\s*)?$/i.test(valueIn(tag, "media") ?? "");
  return !isForAll || (valueIn(tag, "disabled") ?? valueIn(tag, "title")) !== undefined;
}

/** Whether a script runs where it stands, and so before the page's modules and deferred scripts. */
export function blocksParsing({ role, tag }: PageHole): boolean {
  return (
    role === "classic-script" && (valueIn(tag, "async") ?? valueIn(tag, "defer")) === undefined
  );
}

/** The hash by which the page's policy allows the script at a hole, if it does so by a hash. */
export function cspHashOf({ csp }: PageAnalysis, { tag }: PageHole): string | undefined {
  if (tag?.name !== "script" || csp.hashes.length === 0) return undefined;
  const inline = csp.hashedCode.find(({ start }) => start === tag.content?.start);
  if (inline && valueIn(tag, "src") === undefined) return inline.hash;
  const own = valueIn(tag, "integrity")?.split(/\s+/) ?? [];
  return csp.hashes.find(({ hash }) => own.some((one) => isSameHash(one, hash)))?.hash;
}
