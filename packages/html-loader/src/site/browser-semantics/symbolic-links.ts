import path from "node:path";
import { isWithin, realPathOf, rulesFor } from "@decant/core";
import type { Compilation } from "webpack";

const HAS_RELATIVE_URLS = /\.(?:css|m?js)$/i;

const loadersOf = (compilation: Compilation, file: string): string =>
  rulesFor(compilation, file)
    .loaders.map(({ loader }) => loader)
    .join("!");

/**
 * If site/css is a symbolic link to shared/styles, a browser reads "../a.png" in css/a.css as
 * site/a.png, and webpack as shared/a.png. So a sheet or a script of the site keeps the path of its
 * URL, unless the rules treat its real path in another way.
 */
export function keepsPathOfUrl(compilation: Compilation, root: string, file: string): boolean {
  if (!HAS_RELATIVE_URLS.test(file) || !isWithin(root, file)) return false;
  if (path.relative(root, file).split(path.sep).includes("node_modules")) return false;
  const real = realPathOf(file);
  return real !== file && loadersOf(compilation, file) === loadersOf(compilation, real);
}
