import path from "node:path";
import { parseLocalUrl, scanCss } from "@decant/core";
import type { Compilation, LoaderContext } from "webpack";
import { filesOf } from "../files";
import type { Reference } from "../scan/references";
import { selectorsKeepingSpace } from "./preformatted";

type Sheet = { selectors: string[]; imports: string[] } | undefined;

const sheetsByCompilation = new WeakMap<Compilation, Map<string, Promise<Sheet>>>();

function fileOf(compilation: Compilation, url: string, folder: string): string[] {
  const name = parseLocalUrl(url)?.path;
  if (!name || !/\.(?:css|s[ac]ss|less)$/i.test(name)) return [];
  const starts = name.startsWith("/") ? (compilation.options.resolve.roots ?? []) : [folder];
  return starts.map((start) => path.join(start, name));
}

async function readSheet(compilation: Compilation, file: string): Promise<Sheet> {
  const css = (await filesOf(compilation).read(file))?.toString();
  if (css === undefined) return undefined;
  const { imports } = css.includes("@import") ? scanCss(css) : { imports: [] };
  return {
    selectors: selectorsKeepingSpace(css),
    imports: imports.flatMap(({ target }) => fileOf(compilation, target.url, path.dirname(file))),
  };
}

/** What keeps its white space by the stylesheets that a page names, and by those that they import. */
export async function preformattedByLinks(
  loader: LoaderContext<unknown>,
  references: readonly Reference[],
): Promise<string[]> {
  const compilation = loader._compilation;
  if (!compilation) return [];
  const sheets = sheetsByCompilation.get(compilation) ?? new Map<string, Promise<Sheet>>();
  sheetsByCompilation.set(compilation, sheets);
  const files = new Set(
    references
      .filter(({ tag }) => tag.name === "link" || tag.name === "style")
      .flatMap(({ url }) => fileOf(compilation, url, loader.context)),
  );
  const selectors: string[][] = [];
  for (const file of files) {
    if (!sheets.has(file)) sheets.set(file, readSheet(compilation, file));
    const sheet = await sheets.get(file);
    if (sheet) loader.addDependency(file);
    else loader.addMissingDependency(file);
    selectors.push(sheet?.selectors ?? []);
    for (const imported of sheet?.imports ?? []) files.add(imported);
  }
  return selectors.flat();
}
