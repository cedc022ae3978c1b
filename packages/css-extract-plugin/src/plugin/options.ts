import { is, validateOptions } from "@decant/core";
import type { AssetInfo, PathData } from "webpack";
import type { RetryOptions } from "../runtime";

export type FilenameTemplate = string | ((pathData: PathData, assetInfo?: AssetInfo) => string);

export interface PluginOptions {
  /** Names the CSS of initial chunks. */
  filename?: FilenameTemplate;
  /** Names the CSS of lazy chunks. */
  chunkFilename?: FilenameTemplate;
  /**
   * "exact" splits the CSS so that code splitting cannot change the cascade. "chunk" writes one file
   * for each of webpack's chunks. The default is "exact" with HtmlEntryPlugin, and else "chunk".
   */
  order?: "chunk" | "exact";
  /**
   * `true` silences order warnings. "unrelated" says that selectors which share no class, id or tag
   * never conflict: they get no warning, and `order: "exact"` may swap them to write fewer files.
   */
  ignoreOrder?: boolean | "unrelated";
  /** By default `optimization.minimize` decides, but sheets from css-loader stay as they are. */
  minify?: boolean;
  /** Lowers and prefixes CSS for a browserslist query, or with `true` for the project's browsers. */
  targets?: boolean | string | string[];
  /** Each chunk's script imports its CSS file, for the bundler of whoever uses the library. */
  library?: boolean;
  /** Where a lazy `<link>` goes: after the element that a selector finds, or by a function. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a config has no DOM types
  insert?: string | ((linkTag: any) => void);
  attributes?: Record<string, string>;
  linkType?: "text/css" | boolean;
  /** With `false`, loading the CSS of lazy chunks is left to you. */
  runtime?: boolean;
  /** Asks again for a lazy stylesheet that fails to load. */
  retry?: RetryOptions;
  /** Writes no script for an entry that is only stylesheets. */
  removeEmptyScripts?: boolean;
  /** Accepted, and has no effect. */
  experimentalUseImportModule?: boolean;
}

const FILENAME = is.anyOf({ ...is.text, absolutePath: false }, is.callback);

const SCHEMA = is.object({
  filename: FILENAME,
  chunkFilename: FILENAME,
  order: is.oneOf("chunk", "exact"),
  ignoreOrder: is.oneOf(true, false, "unrelated"),
  minify: is.boolean,
  targets: is.anyOf(is.boolean, is.text, { type: "array", items: is.text, minItems: 1 }),
  library: is.boolean,
  insert: is.anyOf(is.string, is.callback),
  attributes: { type: "object" },
  linkType: is.oneOf(true, false, "text/css"),
  runtime: is.boolean,
  retry: is.object({
    attempts: { type: "integer", minimum: 1 },
    delay: { type: "number", minimum: 0 },
    timeout: { type: "number", minimum: 0 },
  }),
  removeEmptyScripts: is.boolean,
  experimentalUseImportModule: is.boolean,
});

export function validatePluginOptions(options: PluginOptions): void {
  validateOptions(SCHEMA, options, "CssExtractPlugin");
}
