import { hideFoldersFromChangeReport } from "@decant/core";
import type { Compiler } from "webpack";
import type { Selection } from "../resolve/selection";

/** Rebuilds when a file comes or goes in a folder of pages, the public folder or a mirrored one. */
export function watchFolders(compiler: Compiler, selection: Selection, mirrored?: string): void {
  const ofPages = selection.items.flatMap(({ folder, file }) => (file ? [] : folder));
  const folders = [ofPages, selection.publicFolder ?? [], mirrored ?? []].flat();
  hideFoldersFromChangeReport(compiler, () => folders);
  compiler.hooks.make.tap("HtmlEntryPlugin", (compilation) => {
    compilation.contextDependencies.addAll(folders);
  });
}
