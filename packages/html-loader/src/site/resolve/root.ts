import path from "node:path";
import { isHtmlFile, isImageFile, isScript, isStylesheet, realPathOf } from "@decant/core";
import type { Compiler } from "webpack";
import { commonFolder } from "./places";
import type { Selection } from "./selection";

/** A page may be a template of any kind, so it is told by what it is not. */
const isNoPage = (name: string): boolean =>
  /\.json$|^[^.]*$|!/i.test(name) || [isScript, isStylesheet, isImageFile].some((is) => is(name));

/** The files of the config's entries that look like pages. An entry function tells nothing yet. */
export function pagesAmongEntries({ options }: Compiler, context: string): string[] {
  const entries = typeof options.entry === "function" ? [] : Object.values(options.entry);
  const requests = entries.flatMap((entry) => entry.import ?? []);
  const isPackage = (request: string): boolean => /^[@\w]/.test(request) && !isHtmlFile(request);
  return requests
    .filter((request) => !isNoPage(path.basename(request)))
    .filter((request) => path.isAbsolute(request) || !isPackage(request))
    .map((request) => realPathOf(path.resolve(context, request)));
}

/**
 * The site's root: the folder that "/" means in a URL, and whose layout the output keeps. It is the
 * folder that holds all that `pages` names, or else all the entries that are pages.
 */
export function rootOf(selection: Selection, entryPages: readonly string[]): string {
  const selected = selection.items.map(({ folder }) => folder);
  const folders = selected.length > 0 ? selected : entryPages.map((file) => path.dirname(file));
  return folders.length > 0 ? commonFolder(folders) : selection.context;
}
