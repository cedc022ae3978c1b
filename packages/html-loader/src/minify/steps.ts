import type { MinimizerOptions } from "./default-options";
import { defaultMinimizerOptions } from "./default-options";

/** Which of the default steps to take. The names are those of html-minifier-terser's options. */
export interface Steps {
  /** White space inside tags, quotes, and lists in attribute values. No option turns that off. */
  tidyTags: boolean;
  collapseWhitespace: boolean;
  removeComments: boolean;
  minifyCSS: boolean;
  minifyJS: boolean;
  removeScriptTypeAttributes: boolean;
  removeStyleLinkTypeAttributes: boolean;
}

export const NO_STEPS: Steps = {
  tidyTags: false,
  collapseWhitespace: false,
  removeComments: false,
  minifyCSS: false,
  minifyJS: false,
  removeScriptTypeAttributes: false,
  removeStyleLinkTypeAttributes: false,
};

/** The default steps that come closest to what the options ask for. */
export const stepsOf = (options: MinimizerOptions): Steps => ({
  tidyTags: true,
  collapseWhitespace: Boolean(options.collapseWhitespace) && !options.preserveLineBreaks,
  removeComments: Boolean(options.removeComments) && !options.ignoreCustomComments,
  minifyCSS: Boolean(options.minifyCSS),
  minifyJS: Boolean(options.minifyJS),
  removeScriptTypeAttributes: Boolean(options.removeScriptTypeAttributes),
  removeStyleLinkTypeAttributes: Boolean(options.removeStyleLinkTypeAttributes),
});

export const hasOnlyDefaultNames = (options: MinimizerOptions): boolean =>
  Object.keys(options).every((name) => name in defaultMinimizerOptions);

/** Whether the options ask for the default steps, or some of them, and for nothing else. */
export const asksForDefaultSteps = (options: MinimizerOptions): boolean =>
  hasOnlyDefaultNames(options) &&
  Object.values(options).every((value) => typeof value === "boolean") &&
  options.caseSensitive === true &&
  options.keepClosingSlash === true &&
  (options.conservativeCollapse === true || !options.collapseWhitespace);

/**
 * A page is minified in two passes, since its white space has to wait for its built CSS. The options
 * of the second are kept in webpack's cache, so they hold no function.
 */
export function inTwoPasses(options: MinimizerOptions): [MinimizerOptions, MinimizerOptions?] {
  if (!options.collapseWhitespace) return [options];
  const plain = Object.entries(options).filter(
    ([name, value]) => typeof value !== "function" && name !== "minifyURLs",
  );
  return [
    { ...options, collapseWhitespace: false },
    { ...Object.fromEntries(plain), minifyJS: false, minifyCSS: false },
  ];
}
