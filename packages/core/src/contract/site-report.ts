/** What HtmlEntryPlugin did with a site's files. Each file is named from the site's root. */
export interface SiteReport {
  readonly pages: readonly {
    /** In the output. */
    readonly name: string;
    readonly source: string;
    /** Its source does not work as it is: it has includes, or names Sass or a package, say. */
    readonly isCompiled: boolean;
    /** The page, its scripts and its stylesheets: as absolute paths, and as output names. */
    readonly sourceFiles: readonly string[];
    readonly outputFiles: readonly string[];
    /** `folder` is where the output lies by now. */
    firstVisit(folder: string): FirstVisit;
    readonly idleMarkup: readonly IdleMarkup[];
    /** Its links that lead to no file. The page or partial is named from the config's `context`. */
    readonly deadLinks: readonly { url: string; file: string; line: number }[];
  }[];
  /** Published at their own URL by `mirror` or `public`. */
  readonly carriedOver: readonly string[];
  /** Published because a script spells out their name. */
  readonly guessed: readonly string[];
  readonly leftOut: readonly { readonly file: string; readonly reason: string }[];
  /** `optimize` has put CSS into some page. */
  readonly hasInlinedStyles?: boolean;
}

/** The bytes that a phone fetches for a page, before it scrolls, from a host that gzips. */
export interface FirstVisit {
  readonly source: number;
  readonly output: number;
  /** The part of `output` that is images, fonts and stylesheets of the kinds that `optimize` takes. */
  readonly optimizable: number;
}

/** Markup that does nothing in a browser, although its author will have meant it to. */
export interface IdleMarkup {
  readonly kind: "uncompiled code" | "link without rel" | "handler of a bundle";
  /** The page or its partial, from the config's `context`. */
  readonly file: string;
  readonly line: number;
}
