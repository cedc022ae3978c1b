// What a file is, by its name.
import path from "node:path";

/** Each language of stylesheets but CSS, with the loader that turns it into CSS. */
const STYLESHEET_COMPILERS = new Map([
  [".scss", "sass-loader"],
  [".sass", "sass-loader"],
  [".less", "less-loader"],
  [".styl", "stylus-loader"],
  [".stylus", "stylus-loader"],
  [".pcss", "postcss-loader"],
  [".postcss", "postcss-loader"],
  [".sss", "postcss-loader"],
]);

export const compilerOfStylesheet = (file: string): string | undefined =>
  STYLESHEET_COMPILERS.get(path.extname(file).toLowerCase());

/** What a browser reads as it is. */
export const isCssFile = (file: string): boolean => /\.css$/i.test(file);
export const isJavaScriptFile = (file: string): boolean => /\.[cm]?js$/i.test(file);
export const isHtmlFile = (file: string): boolean => /\.x?html?$/i.test(file);
export const isImageFile = (file: string): boolean =>
  /\.(?:a?png|jpe?g|gif|webp|avif|svg|ico)$/i.test(file);

/** What has to be compiled first. */
export const isStylesheetSource = (file: string): boolean => Boolean(compilerOfStylesheet(file));
export const isScriptSource = (file: string): boolean =>
  /\.(?:[cm]?tsx?|jsx|coffee|vue|svelte)$/i.test(file);

/** Either of the two. */
export const isStylesheet = (file: string): boolean => isCssFile(file) || isStylesheetSource(file);
export const isScript = (file: string): boolean => isJavaScriptFile(file) || isScriptSource(file);
