import { statSync } from "node:fs";
import path from "node:path";
import { isHtmlFile, isWithin, memoize, memoizeWeakly, realPathOf, rulesFor } from "@decant/core";
import type { Compilation, Compiler } from "webpack";
import { diagnose } from "../diagnostics";
import type { HtmlEntryPluginOptions } from "../options";
import { globMatcher } from "./globs";

/** One item of the `pages` option. */
interface Item {
  written: string;
  folder: string;
  /** A glob from `folder`. With neither this nor `file`, every page under the folder. */
  pattern?: string;
  file?: string;
}

/** The `pages` and `public` options, with their paths made absolute. */
export interface Selection {
  readonly context: string;
  readonly items: readonly Item[];
  /** The globs that were written with a "!", less the "!". They count from `context`. */
  readonly exclusions: readonly string[];
  readonly publicFolder?: string;
}

const PACKAGE_FOLDERS = ["**/node_modules/**", "**/bower_components/**"];
/** Most of a site's files. Asking the rules about each would cost more than finding them. */
const NOT_TEXT = /\.(?:png|jpe?g|gif|webp|avif|ico|woff2?|[ot]tf|mp[34]|webm|pdf)$/i;

function itemOf(context: string, written: string): Item {
  const resolved = path.resolve(context, written);
  const stats = statSync(resolved, { throwIfNoEntry: false });
  if (stats?.isFile()) return { written, folder: path.dirname(resolved), file: resolved };
  const steps = written.split("/");
  const firstGlob = stats ? -1 : steps.findIndex((step) => /[*?[{(]/.test(step));
  if (firstGlob < 0) return { written, folder: resolved };
  const folder = path.resolve(context, steps.slice(0, firstGlob).join("/"));
  return { written, folder, pattern: steps.slice(firstGlob).join("/") };
}

/** webpack names a module by its real path, so a folder that is a symbolic link is followed too. */
export function selectionOf({ options }: Compiler, site: HtmlEntryPluginOptions): Selection {
  const follow = options.resolve.symlinks === false ? (file: string) => file : realPathOf;
  const context = follow(options.context ?? process.cwd());
  const all = [site.pages ?? []].flat();
  const items = all
    .filter((written) => !written.startsWith("!"))
    .map((written) => {
      const item = itemOf(context, written);
      const folder = follow(item.folder);
      return { ...item, folder, file: item.file && path.join(folder, path.basename(item.file)) };
    });
  return {
    context,
    items,
    exclusions: all.filter((item) => item.startsWith("!")).map((item) => item.slice(1)),
    publicFolder: site.public && follow(path.resolve(context, site.public)),
  };
}

function goesToHtmlLoader(file: string, compilation: Compilation): boolean {
  const { loaders } = rulesFor(compilation, file);
  return loaders.some(({ loader }) => /(?<![\w-])html-loader/.test(loader));
}

/** A compiler's rules do not change between rebuilds, so they are asked about each file once. */
const templateTestOf = memoizeWeakly((_: Compiler) => memoize(goesToHtmlLoader));

/** Whether a file is HTML, or a template that the rules send to html-loader. */
const mayBePage = (compilation: Compilation, file: string): boolean =>
  isHtmlFile(file) || templateTestOf(compilation.compiler)(file, compilation);

function pagesOf(
  compilation: Compilation,
  { publicFolder }: Selection,
  { folder, pattern = "**" }: Pick<Item, "folder" | "pattern">,
): string[] {
  const { globSync } = require("tinyglobby") as typeof import("tinyglobby");
  const others = [realPathOf(compilation.compiler.outputPath), publicFolder ?? []]
    .flat()
    .filter((other) => !isWithin(other, folder));
  return globSync(pattern, { cwd: folder, ignore: PACKAGE_FOLDERS })
    .filter((name) => !NOT_TEXT.test(name))
    .map((name) => path.resolve(folder, name))
    .filter((file) => mayBePage(compilation, file))
    .filter((file) => !others.some((other) => isWithin(other, file)));
}

/** The files that `pages` names, in order. With no `pages`, those under `wholeFolder`, if given. */
export function selectedFiles(
  compilation: Compilation,
  selection: Selection,
  wholeFolder?: string,
): string[] {
  const lists: string[][] = [];
  for (const item of selection.items) {
    const files = item.file ? [item.file] : pagesOf(compilation, selection, item);
    if (files.length === 0) {
      compilation.errors.push(diagnose("DECANT_NO_PAGES", { pages: item.written }));
    }
    lists.push(files);
  }
  if (lists.length === 0 && wholeFolder) {
    lists.push(pagesOf(compilation, selection, { folder: wholeFolder }));
  }
  const isExcluded = globMatcher(selection.exclusions, [selection.context]);
  return [...new Set(lists.flat())].filter((file) => !isExcluded(file)).sort();
}

/** The folders in which a file that comes or goes changes the site. */
export function foldersOfSite({ items, publicFolder }: Selection, mirrored?: string): string[] {
  const ofPages = items.flatMap(({ folder, file }) => (file ? [] : folder));
  return [ofPages, publicFolder ?? [], mirrored ?? []].flat();
}
