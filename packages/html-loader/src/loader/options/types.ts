import type { LoaderContext } from "webpack";
import type { MinimizerOptions } from "../../minify/default-options";

export type { MinimizerOptions };

/** A tag's attributes: an array as in html-loader 5, that also has each value under its name. */
export type Attributes = { name: string; value: string }[] & Record<string, string | undefined>;

export interface SourceRule {
  /** Every tag if left out. */
  tag?: string;
  attribute: string;
  type?: "src" | "srcset";
  filter?: (
    tag: string,
    attribute: string,
    attributes: Attributes,
    resourcePath: string,
  ) => unknown;
}

export interface SourcesOptions {
  /** "..." stands for the default list. */
  list?: (SourceRule | "...")[];
  urlFilter?: (attribute: string, value: string, resourcePath: string) => unknown;
  /** With `false`, references inside `<noscript>` are found too. */
  scriptingEnabled?: boolean;
  /** Goes before each URL that starts with "/". */
  root?: string;
}

export type Processor = (
  content: string,
  loader: LoaderContext<unknown>,
) => string | Promise<string>;

export interface Options {
  sources?: boolean | SourcesOptions;
  /** Changes the HTML before it is scanned. */
  preprocessor?: Processor;
  /** Changes the JavaScript string literal that the HTML became. */
  postprocessor?: Processor;
  /** On by default in production mode. */
  minimize?: boolean | MinimizerOptions;
  esModule?: boolean;
  /** Overrides what the file declares. A byte-order mark still wins. */
  encoding?: string;
  /** Puts files in the place of `<include src>` and `<!--#include -->`. */
  includes?: boolean;

  /** html-loader 1's name for `sources`. */
  attributes?: boolean | SourcesOptions;
  /** html-loader 0.5's list of "tag:attribute". */
  attrs?: boolean | string | string[];
  root?: string;
  /** Runs each `${…}` as code; with "require", only `${require(…)}`. */
  interpolate?: boolean | "require";
  exportAsDefault?: boolean;
  exportAsEs6Default?: boolean;
  /** The property that LoaderOptionsPlugin holds more options under. "htmlLoader" by default. */
  config?: string;
}
