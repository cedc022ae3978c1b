import { statSync } from "node:fs";
import path from "node:path";
import { isWithin } from "@decant/core";
import type { Compilation } from "webpack";
import { diagnose } from "../diagnostics";
import { commonFolder } from "./layout";
import { isHtmlFile } from "./page-module";

/** One item of the `pages` option. */
interface Selection {
  written: string;
  folder: string;
  /** A glob from `folder`. With neither this nor `file`, every page under the folder. */
  pattern?: string;
  file?: string;
}

const PACKAGE_FOLDERS = ["**/node_modules/**", "**/bower_components/**"];
/** Most of a site's files. Asking the rules about each would cost more than finding them. */
const NOT_TEXT = /\.(?:png|jpe?g|gif|webp|avif|ico|woff2?|[ot]tf|mp[34]|webm|pdf)$/i;

function selectionOf(context: string, written: string): Selection {
  const resolved = path.resolve(context, written);
  const stats = statSync(resolved, { throwIfNoEntry: false });
  if (stats?.isFile()) return { written, folder: path.dirname(resolved), file: resolved };
  const steps = written.split("/");
  const firstGlob = stats ? -1 : steps.findIndex((step) => /[*?[{(]/.test(step));
  if (firstGlob < 0) return { written, folder: resolved };
  const folder = path.resolve(context, steps.slice(0, firstGlob).join("/"));
  return { written, folder, pattern: steps.slice(firstGlob).join("/") };
}

const selectionsOf = (context: string, pages: string[]): Selection[] =>
  pages.filter((item) => !item.startsWith("!")).map((item) => selectionOf(context, item));

/** The folder whose layout the output keeps. */
export function rootOfPages(context: string, pages: string[]): string | undefined {
  const folders = selectionsOf(context, pages).map(({ folder }) => folder);
  return folders.length > 0 ? commonFolder(folders) : undefined;
}

/** The folders that are watched for pages that come and go. */
export function watchedFolders(context: string, pages: string[]): string[] {
  return selectionsOf(context, pages).flatMap(({ folder, file }) => (file ? [] : folder));
}

/** Whether a rule sends a file to html-loader, which makes it a template for a page. */
function goesToHtmlLoader(compilation: Compilation, file: string): boolean {
  if (NOT_TEXT.test(file)) return false;
  const effects = compilation.params.normalModuleFactory.ruleSet.exec({
    ...{ resource: file, realResource: file, resourceQuery: "", resourceFragment: "" },
    ...{ dependency: "esm", issuer: "", issuerLayer: "", compiler: compilation.compiler.name },
  });
  return effects.some(
    ({ type, value }) =>
      type === "use" && /(?<![\w-])html-loader/.test((value as { loader: string }).loader),
  );
}

/** The files that `pages` names, in order. */
export async function findPages(compilation: Compilation, pages: string[]): Promise<string[]> {
  const { context, outputPath } = compilation.compiler;
  const { glob } = require("tinyglobby") as typeof import("tinyglobby");
  const list = async (patterns: string[], cwd: string): Promise<string[]> => {
    const names = await glob(patterns, { cwd, ignore: PACKAGE_FOLDERS });
    return names.map((name) => path.resolve(cwd, name));
  };
  const negated = pages.filter((item) => item.startsWith("!")).map((item) => item.slice(1));
  const excluded = new Set(negated.length > 0 ? await list(negated, context) : []);
  const found = new Set<string>();
  for (const { written, folder, pattern, file } of selectionsOf(context, pages)) {
    const isOutput = (name: string): boolean =>
      !isWithin(outputPath, folder) && isWithin(outputPath, name);
    const files = (file ? [file] : await list([pattern ?? "**"], folder)).filter(
      (name) =>
        file || ((isHtmlFile(name) || goesToHtmlLoader(compilation, name)) && !isOutput(name)),
    );
    if (files.length === 0)
      compilation.errors.push(diagnose("DECANT_NO_PAGES", { pages: written }));
    for (const name of files) if (!excluded.has(name)) found.add(name);
  }
  return [...found].sort();
}
