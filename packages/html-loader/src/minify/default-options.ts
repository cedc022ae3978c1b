/** The options of html-minifier-terser. */
export type MinimizerOptions = Record<string, unknown>;

/** What `minimize: true` stands for. Nothing here removes what CSS or a script could see. */
export const defaultMinimizerOptions = {
  caseSensitive: true,
  collapseWhitespace: true,
  conservativeCollapse: true,
  keepClosingSlash: true,
  minifyCSS: true,
  minifyJS: true,
  removeComments: true,
  removeScriptTypeAttributes: true,
  removeStyleLinkTypeAttributes: true,
};
