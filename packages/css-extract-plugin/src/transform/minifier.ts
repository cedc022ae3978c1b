// webpack's own CSS minifier, which it has had since 5.110.
import { isLicenceComment, memoizeWeakly, mentionsLicence } from "@decant/core";
import type { Compilation } from "webpack";
import type { SourceMap } from "../css-module";
import { settingsOf } from "../settings";
import { projectBrowsers } from "./browsers";

export type MinifierOptions = Record<string, unknown>;

export interface Rewritten {
  code: string;
  /** From `code` to the text that went in. */
  map?: SourceMap;
}

type CssMinify = (
  input: Record<string, string>,
  map: undefined,
  options: MinifierOptions,
) => Promise<Rewritten>;

/** In characters. The minifier builds a tree, so a larger text loses only its white space. */
const LARGEST_TEXT = 4 * 2 ** 20;

/** Nothing on a webpack that has none, and for a text that is too large for it. */
export function minifierFor(
  { compiler }: Compilation,
  text: string,
): ((options: MinifierOptions, name?: string) => Promise<Rewritten>) | undefined {
  const cssMinify = (compiler.webpack as { css?: { cssMinify?: unknown } }).css?.cssMinify;
  if (!cssMinify || text.length > LARGEST_TEXT) return undefined;
  return (options, name = "sheet.css") =>
    (cssMinify as CssMinify)({ [name]: text }, undefined, options);
}

/** `comment` is without its delimiters, as the minifier hands it over. */
export const isLicence = (comment: string): boolean =>
  isLicenceComment(`/*${comment}*/`) || mentionsLicence(comment);

/** Minifying must not change what any browser makes of a sheet. Only `targets` does that. */
export const minifyOptionsOf = memoizeWeakly((compilation: Compilation): MinifierOptions => {
  const { compiler, options } = compilation;
  const browsers = settingsOf(compilation).targets ?? projectBrowsers(compiler);
  return {
    environment: { browsers, vendorPrefixes: false },
    ...{ lowerUnsupported: false, colorFallbacks: false },
    ...{ customMedia: false, customSelectors: false },
    comments: isLicence,
    ...(options.optimization.minimizeOptions?.css || {}),
  };
});

/** For a text that is put into another. An `@charset` would be invalid there, and holes keep their quotes. */
export const AS_PART = { as: "embedded-stylesheet", normalizeQuotes: false };
