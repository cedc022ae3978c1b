import { statSync } from "node:fs";
import path from "node:path";
import { isWithin, mayReuse, rulesFor } from "@decant/core";
import type { Compilation, Compiler } from "webpack";
import { diagnose } from "../diagnostics";
import { memoize } from "../../memoize";
import type { HtmlEntryPluginOptions } from "../options";
import { FolderSearch } from "./folder-search";
import { globMatcher } from "./globs";
import { isHtmlFile } from "./places";
import { realPathOf } from "./real-path";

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
const templateTests = new WeakMap<Compiler, typeof goesToHtmlLoader>();

/** Whether a file is HTML, or a template that the rules send to html-loader. */
function mayBePage(compilation: Compilation, file: string): boolean {
  const { compiler } = compilation;
  if (!templateTests.has(compiler)) templateTests.set(compiler, memoize(goesToHtmlLoader));
  return isHtmlFile(file) || templateTests.get(compiler)!(file, compilation);
}

/** In watch mode, the last search for each item of `pages`, or for a whole selection with none. */
const lastSearches = new WeakMap<Item | Selection, { search: FolderSearch; pages: string[] }>();

function pagesOf(
  compilation: Compilation,
  selection: Selection,
  folder: string,
  item?: Item,
): string[] {
  const last = lastSearches.get(item ?? selection);
  if (last?.search.folder === folder && last.search.isCurrent) return last.pages;
  const others = [realPathOf(compilation.compiler.outputPath), selection.publicFolder ?? []]
    .flat()
    .filter((other) => !isWithin(other, folder));
  const search = new FolderSearch(folder, item?.pattern ?? "**");
  const pages = search.names
    .filter((name) => !NOT_TEXT.test(name))
    .map((name) => path.resolve(folder, name))
    .filter((file) => mayBePage(compilation, file))
    .filter((file) => !others.some((other) => isWithin(other, file)));
  if (mayReuse(compilation)) lastSearches.set(item ?? selection, { search, pages });
  return pages;
}

/** The files that `pages` names, in order. With no `pages`, those under `wholeFolder`, if given. */
export function selectedFiles(
  compilation: Compilation,
  selection: Selection,
  wholeFolder?: string,
): string[] {
  const lists: string[][] = [];
  for (const item of selection.items) {
    const files = item.file ? [item.file] : pagesOf(compilation, selection, item.folder, item);
    if (files.length === 0) {
      compilation.errors.push(diagnose("DECANT_NO_PAGES", { pages: item.written }));
    }
    lists.push(files);
  }
  if (lists.length === 0 && wholeFolder) {
    lists.push(pagesOf(compilation, selection, wholeFolder));
  }
  const isExcluded = globMatcher(selection.exclusions, [selection.context]);
  return [...new Set(lists.flat())].filter((file) => !isExcluded(file)).sort();
}
