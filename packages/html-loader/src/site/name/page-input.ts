/** An output file that a page loads. */
export interface LoadedFile {
  readonly name: string;
  /** Where the page, its policy or the `integrity` option asks for it. */
  readonly integrity?: string;
  /** Where the `inline` option would have it in the page. */
  readonly text?: string;
  /** It stays beside the page, as a link's target does, whatever the public path is. */
  readonly isBesidePage?: boolean;
  /** It takes the public path, unless that leads to another origin. */
  readonly needsOwnOrigin?: boolean;
  /** A classic script that is UTF-8, for a page that a browser may read as something else. */
  readonly needsCharset?: boolean;
}

/** One of the chunks that a bundle needs when it starts. */
export interface BundleChunk {
  /** Equal for one chunk in two bundles of a page. */
  readonly id: string;
  readonly scripts: readonly LoadedFile[];
  readonly stylesheets: readonly LoadedFile[];
}

/** What goes into a hole. */
export type Filling =
  /** With `isPublic`, `url` is the part after the public path. */
  | { kind: "asset"; url: string; isPublic: boolean; integrity?: string }
  /** `includedChunks` are the lazy chunks whose CSS a stylesheet has in it. */
  | { kind: "file"; file: LoadedFile; query: string; includedChunks?: unknown[] }
  /** The tag loads `file`, and the page gets tags for `chunks`. */
  | { kind: "bundle"; file?: LoadedFile; chunks: readonly BundleChunk[] }
  /** A page or a copied file. An empty name stands for the page itself. */
  | { kind: "link"; name: string }
  | { kind: "code"; text: string };

/** What the script at a hole needs beside its own file. `hole` is the hole's index. */
export interface ScriptNeeds {
  readonly hole: number;
  /** The bundle that answers its calls of `import()`. */
  readonly importer: readonly BundleChunk[];
  /** The modules that it imports statically, with the query of each in its name. */
  readonly modules: readonly LoadedFile[];
}

/**
 * All that rendering needs beside a page's analysis. It is plain data, so a page whose analysis and
 * input are unchanged is not rendered again.
 */
export interface PageInput {
  /** Where the page lands. A content hash in it is not the final one. */
  readonly name: string;
  /** A name in the output folder that the page's relative URLs start from. */
  readonly from: string;
  /** What `<base href>` has to become, if it would lead out of the output folder. */
  readonly newBase?: string;
  readonly publicPath: string;
  readonly hasRelativeUrls: boolean;
  /** The URL path at which the output is served. */
  readonly basePath: string;
  /** Which URLs start at the root of the host: all, those written so, or those that have to. */
  readonly rootRelative: "all" | "as written" | "fewest";
  readonly siteUrl?: string;
  /** Whether the page must say that it is UTF-8, may, or has to leave that as open as it was. */
  readonly utf8Declaration: "required" | "if needed" | "none";
  /** Whether webpack's output is ES modules. */
  readonly isModuleOutput: boolean;
  /** One for each hole. A hole with none stays as written. */
  readonly fillings: readonly (Filling | undefined)[];
  readonly scriptNeeds: readonly ScriptNeeds[];
  /** With the `integrity` option: the files that the page's bundles may load later. */
  readonly lazyFiles: readonly LoadedFile[];
  /** If the page's white space is minified: the elements in which it stays. */
  readonly preformatted?: readonly string[];
  /** With the `hints` option: the fonts that the page's CSS names. */
  readonly hints?: { readonly fonts: readonly LoadedFile[] };
  /** Under a development server: its client, and the name that it knows the page by. */
  readonly live?: {
    readonly page: string;
    readonly fingerprint: string;
    readonly chunks: readonly BundleChunk[];
  };
}
