import type { Compiler } from "webpack";
import { watchedFolders } from "./find-pages";

const FIRST = { name: "HtmlEntryPlugin", stage: -Infinity };
const LAST = { name: "HtmlEntryPlugin", stage: Infinity };

/**
 * Watches the folders of the `pages` option. The watcher reports such a folder for any edit below
 * it, and webpack forgets each request that it resolved through a reported path: here, all of them.
 * So the folders are left out of the report while webpack sets a compilation up.
 */
export function watchPageFolders(compiler: Compiler, pages: string[]): void {
  let folders: string[] = [];
  let reported: Compiler["modifiedFiles"];
  compiler.hooks.watchRun.tap(LAST, () => {
    reported = compiler.modifiedFiles;
    compiler.modifiedFiles &&= new Set([...reported!].filter((file) => !folders.includes(file)));
  });
  compiler.hooks.make.tap(FIRST, (compilation) => {
    if (compiler.watchMode) compiler.modifiedFiles = reported;
    folders = watchedFolders(compiler.context, pages);
    compilation.contextDependencies.addAll(folders);
  });
}
