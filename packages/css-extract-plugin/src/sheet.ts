import type { Span } from "@decant/core";
import type { Condition, SourceMap } from "./css-module";

// What the loader learns of a stylesheet. It is all plain data, so webpack's cache can store it.
// A "hole" is a stretch of a sheet's text that is replaced on output: `a.png` in `url(a.png)`.

/** Fixed text to put in. It is empty for a rule that is cut out. */
export interface TextHole extends Span {
  kind: "text";
  text: string;
}

export interface UrlHole extends Span {
  kind: "url";
  request: string;
  /** As written. */
  url: string;
  /** The quote that stands around the hole. */
  quote: string;
  /** The custom property whose value holds it. */
  customProperty?: string;
  /** After css-loader, the hole takes in the quotes and the fragment too. */
  whole?: { fragment: string; needsQuotes: boolean };
}

/** Only the public path is missing: the text came from running a module, and has the file's name. */
export interface PublicPathHole extends Span {
  kind: "public path";
}

/** A name that another CSS Module exports. */
export interface ValueReference {
  /** The `request` of one of the sheet's imports. */
  from: string;
  name: string;
}

export interface ValueHole extends Span, ValueReference {
  kind: "value";
}

export type Hole = TextHole | UrlHole | PublicPathHole | ValueHole;

/** CSS with holes, which goes into an output file in one piece. */
export interface Block {
  /** The request for its sheet. */
  id: string;
  /** Tells apart the blocks of one `id`. */
  variant: string;
  resource: string;
  /** The name that rules know the file by, if `!=!` gave it another. */
  issuer?: string;
  /** The other stylesheets that an earlier loader read for it. */
  partials?: string[];
  /** "import" is one `@import` that stays for the browser; "layers" are `@layer` statements. */
  role: "rules" | "import" | "layers";
  text: string;
  /** In order. */
  holes: Hole[];
  /** Whether `text` is the file's own, so that its offsets mean something to the user. */
  isVerbatim?: boolean;
  /** It came through css-loader, and by default keeps the bytes that mini-css-extract-plugin writes. */
  isPrebuilt?: boolean;
  sourceMap?: SourceMap;
  /** The name to map `text` to where no earlier loader gave a map. */
  sourceName?: string;
  /** The `@charset` rule that it needs at the top of its output file. */
  charset?: string;
  /** For a sheet with `@namespace` that shares its file: rules for the file's top, and more holes. */
  namespaces?: { rules: string[]; holes: TextHole[] };
  /** An import that must stay after the blocks before it, and not move to the top of the file. */
  holdsPlace?: boolean;
  /**
   * An import from css-loader. It may move ahead of the sheets that scripts imported earlier, so that
   * the file is the one that mini-css-extract-plugin writes.
   */
  passesOtherSheets?: boolean;
}

/** A block under the `@import` rules that lead to it, outermost first. */
export interface Placement {
  block: Block;
  conditions: Condition[];
}

export interface SheetImport {
  /** The same from any folder. */
  request: string;
  /** As written, and where. */
  url: string;
  offset: number;
  condition?: Condition;
  /** From `composes` or `@value`: it comes in once, however often it is named. */
  isComposed?: boolean;
}

export interface SheetExport {
  name: string;
  value: (string | ValueReference)[];
  /** JavaScript, for a value from another loader that is no string. */
  code?: string;
}

export interface Sheet {
  id: string;
  /** Whether Decant read it as CSS, or another loader did. */
  input: "css" | "js";
  /** What comes before the body, in order. */
  leading: (SheetImport | Placement)[];
  body?: Block;
  /** Only a CSS Module has them. */
  exports?: SheetExport[];
  hasNamedExports?: boolean;
  /** Its names are wanted and its CSS is not. */
  exportOnlyLocals?: boolean;
  /** The messages of its warnings. An imported sheet is not in a cached build, so its importer warns. */
  warnings?: string[];
}
