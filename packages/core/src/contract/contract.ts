// All that Decant's plugins, loaders and command tell each other. They may each have their own copy
// of this package, so they meet on webpack's compiler, and share no variable of any module.
// linked-sheet.ts has the one thing that must travel in a request instead.
import type { Chunk, Compilation, LoaderContext } from "webpack";
import type { Diagnostic } from "../diagnostics/diagnostic";
import type { Project } from "./project";
import type { SiteReport } from "./site-report";
import type { UrlFiles } from "./url-files";

/** Raise it when a name in this folder goes or changes its meaning. A new optional field needs none. */
export const CONTRACT_VERSION = 1;

/** One for each compiler. */
export interface Contract {
  /** These two keep their form in every version. */
  readonly version: number;
  /** The folder of the copy of this package that made the object. */
  readonly origin: string;

  /** From HtmlEntryPlugin. Plugins come in any order, so read it in a hook and not in `apply`. */
  site?: SiteSettings;
  /** From HtmlEntryPlugin: html-loader hands it each module of this type, and writes no code. */
  pages?: { type: string; take(loader: LoaderContext<unknown>, page: object): Promise<void> };
  /** From HtmlEntryPlugin: the folders that it watches whole, which any edit below them changes. */
  watchedFolders?: ReadonlySet<string>;
  /** From the CSS plugin: it has `minify: false`. */
  leavesCssUnminified?: boolean;
  /** From the CSS plugin: it has `targets`, so a sheet that `mirror` keeps must pass it too. */
  lowersCss?: boolean;
  /** From ProjectPlugin. */
  project?: Project;
  /** From the command: hears how many of the images that are known so far have been encoded. */
  onEncoding?(done: number, total: number): void;
  readonly builds: WeakMap<Compilation, BuildContract>;
}

/** One for each compilation. */
export interface BuildContract {
  /** From either plugin: the files behind the URLs of pages and sheets. */
  urlFiles?: UrlFiles;
  /** From both: one warning for each file that a site lacks, by its path. */
  missingFiles?: Map<string, Diagnostic>;
  /** From HtmlEntryPlugin, after `finishMake`: each page's entries, as their CSS takes effect. */
  pageEntries?: readonly (readonly PageEntry[])[];
  /** From HtmlEntryPlugin, after `finishMake`: a script reads CSS rules, so none may be merged. */
  keepsCssRules?: boolean;
  /**
   * From the CSS plugin, after sealing: by the entry of a linked sheet, the other chunks whose whole
   * CSS is in it. A sheet that is both linked and imported must take effect only once.
   */
  includedChunks?: ReadonlyMap<string, readonly Chunk[]>;
  /** From HtmlEntryPlugin, after sealing, for the command. */
  report?(): SiteReport;
}

export interface SiteSettings {
  /** The source folder that "/" means in a URL. */
  readonly root: string;
  /** The folder whose files go to the output's root as they are. */
  readonly publicFolder?: string;
  /** The URL path at which the output is served: "/", or "/repo/" for a `siteUrl` with that path. */
  readonly basePath: string;
  /** The names that the config leaves open get a content hash. */
  readonly hashesNames: boolean;
  /** A URL that names no file stays as written, with a warning in place of an error. */
  readonly toleratesMissingFiles: boolean;
}

/** An entry that a page loads. */
export interface PageEntry {
  readonly name: string;
  readonly kind: "stylesheet" | "script";
  /** Its tag may not take effect: it has a `media`, for one, or stands in a `<template>`. */
  readonly isConditional?: boolean;
  /** Set for a stylesheet that `mirror` keeps, which is no entry of webpack's: the files that apply. */
  readonly files?: readonly string[];
}

/** In the browser, on a `<link>` or `<style>`: the ids of its lazy `includedChunks`, as JSON. */
export const INCLUDED_CHUNKS_ATTRIBUTE = "data-css-chunks";

/** In the browser, if a site needs it: gives a lazy chunk's tag the page's nonce and its integrity. */
export const PREPARE_CHUNK_TAG = "__webpack_require__.prepareTag";
