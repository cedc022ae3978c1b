import path from "node:path";
import { isWithin, keepSymbolicLinks, rulesFor } from "@decant/core";
import type { Compilation, Compiler } from "webpack";
import { realPathOf } from "../resolve/real-path";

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
export function keepPathsOfUrls(compiler: Compiler, root: string): void {
  let compilation: Compilation | undefined;
  compiler.hooks.thisCompilation.tap("HtmlEntryPlugin", (latest) => {
    compilation = latest;
  });
  keepSymbolicLinks(compiler, (file) => {
    if (!compilation || !HAS_RELATIVE_URLS.test(file) || !isWithin(root, file)) return false;
    if (path.relative(root, file).split(path.sep).includes("node_modules")) return false;
    const real = realPathOf(file);
    return real !== file && loadersOf(compilation, file) === loadersOf(compilation, real);
  });
}
