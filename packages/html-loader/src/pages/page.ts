import type { LocalUrl, Span } from "@decant/core";
import type { Module } from "webpack";
import type { Attribute } from "../scan/tokens";

export const PAGE_TYPE = "decant/page";

/** What a hole stands for, which decides what the build makes of it. */
export type Role =
  /** An image, a font, a video: what the rules make of `new URL()`. */
  | "asset"
  | "stylesheet"
  | "classic-script"
  | "module-script"
  /** The hole is the script's code. */
  | "inline-module"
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
}

export interface PageHole extends Span {
  role: Role;
  /** As written, for diagnostics. */
  written: string;
  /** Where it stood before minifying. */
  offset: number;
  /** From the page's folder, with `<base>` and `root` applied. */
  url: LocalUrl;
  unsafe: string;
  /** A missing file is only a warning. */
  isOptional?: true;
  /** `og:image` and its like, which `siteUrl` makes absolute. */
  isShared?: true;
  /** For `<script>` and `<link>`. */
  tag?: PageTag;
}

/** All that the loader learns of a page. Plain data, so that webpack's cache can keep it. */
export interface Page {
  text: string;
  holes: PageHole[];
  /** Where tags are added to the head. */
  endOfHead: number;
  /** The source's encoding, which its classic scripts inherit. */
  encoding: string;
  /** A whole document, and not a piece for a script to fetch. */
  isDocument: boolean;
  isMinified: boolean;
  /** The folder that `<base>` names, as a URL path from the page or from the root. */
  base?: string;
  importMaps: string[];
  /** The file names that its own code spells out. */
  mentions: string[];
}

export const pageOf = (module: Module): Page | undefined =>
  module.buildInfo?.decantPage as Page | undefined;

export function valueIn(tag: PageTag | undefined, name: string): string | undefined {
  return tag?.attributes.find((attribute) => attribute.name === name)?.value;
}
