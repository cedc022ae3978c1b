import type { Compilation } from "webpack";

/** An entry that a page loads. */
export interface PageEntry {
  readonly name: string;
  readonly kind: "stylesheet" | "script";
  /** Its tag may not take effect: it has a `media`, for one, or stands in a `<template>`. */
  readonly isConditional?: boolean;
  /** Set for a stylesheet that `mirror` keeps, which is no entry of webpack's: the files that apply. */
  readonly files?: readonly string[];
}

/** What HtmlEntryPlugin did with a site's files. Each file is named from the site's root. */
export interface SiteReport {
  readonly pages: readonly {
    /** In the output. */
    readonly name: string;
    readonly source: string;
    /** What the page loads at first, itself included: as absolute paths, and as output names. */
    readonly sourceFiles: readonly string[];
    readonly outputFiles: readonly string[];
  }[];
  /** Published at their own URL by `mirror` or `public`. */
  readonly carriedOver: readonly string[];
  /** Published because a script spells out their name. */
  readonly guessed: readonly string[];
  readonly leftOut: readonly { readonly file: string; readonly reason: string }[];
}

const pageEntries = new WeakMap<Compilation, readonly (readonly PageEntry[])[]>();
const reports = new WeakMap<Compilation, () => SiteReport>();

export function announcePageEntries(compilation: Compilation, pages: PageEntry[][]): void {
  pageEntries.set(compilation, pages);
}

/**
 * For each page of a site, its entries in the order in which their CSS takes effect.
 * Known from the end of `finishMake`.
 */
export function pageEntriesOf(compilation: Compilation): readonly (readonly PageEntry[])[] {
  return pageEntries.get(compilation) ?? [];
}

/** The report is only put together if it is asked for. */
export function announceSiteReport(compilation: Compilation, report: () => SiteReport): void {
  reports.set(compilation, report);
}

/** Known once the compilation is sealed. */
export function siteReportOf(compilation: Compilation): SiteReport | undefined {
  return reports.get(compilation)?.();
}
