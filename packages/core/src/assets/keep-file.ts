import { isUtf8 } from "node:buffer";
import { isCssFile, isHtmlFile, isImageFile } from "../kinds";
import { isUrlLoader } from "../webpack/url-loaders";

export const KEEP_FILE_LOADER = require.resolve("./keep-file-loader");

const OTHER_MEDIA =
  /\.(?:bmp|cur|jxl|tiff?|woff2?|[ot]tf|eot|mp[34]|m4[av]|og[agv]|opus|wav|flac|webm|mov|vtt|pdf|txt|xml|json|webmanifest)$/i;
/** They give text. Decant's own two also do more when no loader runs after them. */
const GIVES_TEXT =
  /(?:^|[\\/])extract-loader|decant[\\/]html-loader|html-loader[\\/]dist[\\/]index/;
const EXPORT =
  /(?:^|[;}])[ \t]*(?:export\s+(?:default|const)\b|export\s*\{|module\.exports\b|exports\.\w+\s*=)/m;

/** Whether a browser takes a file as it is, and never as a script. */
export const isMediaFile = (file: string): boolean =>
  isImageFile(file) || isCssFile(file) || isHtmlFile(file) || OTHER_MEDIA.test(file);

/** Whether the loaders of an asset could turn it into JavaScript. The first of them runs last. */
export function mayBecomeScript(file: string, [last]: readonly string[]): boolean {
  return last !== undefined && isMediaFile(file) && !isUrlLoader(last) && !GIVES_TEXT.test(last);
}

/** Whether what a loader gave is a JavaScript module, and not an image, a sheet or markup. */
export function isModuleCode(content: Buffer): boolean {
  if (!isUtf8(content)) return false;
  const text = content.toString();
  return !/^\s*</.test(text) && EXPORT.test(text);
}
