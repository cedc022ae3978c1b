import path from "node:path";
import { preferHashedNames } from "@decant/core";
import type { Compiler } from "webpack";
import { rootOfPages } from "./find-pages";
import { commonFolder } from "./layout";

const NOT_A_PAGE = /\.(?:[cm]?[jt]sx?|json|s?css|sass|less|vue)$|^[^.]*$|!/i;

function rootOfEntries({ options }: Compiler, context: string): string | undefined {
  const entries = typeof options.entry === "function" ? [] : Object.values(options.entry);
  const folders = entries
    .flatMap((entry) => entry.import ?? [])
    .filter((request) => !NOT_A_PAGE.test(path.basename(request)))
    .map((request) => path.dirname(path.resolve(context, request)));
  return folders.length > 0 ? commonFolder(folders) : undefined;
}

/** The folder that "/" means to a page, as far as the config tells. */
export function rootOfSite(compiler: Compiler, pages: string[]): string {
  const context = compiler.options.context ?? process.cwd();
  return rootOfPages(context, pages) ?? rootOfEntries(compiler, context) ?? context;
}

/** Fills in what a site needs and the config leaves open. Call it before webpack adds its defaults. */
export function applySiteDefaults(compiler: Compiler, pages: string[], root: string): void {
  const { options } = compiler;
  // With no entry in the config, webpack would look for ./src/index.js.
  if (
    pages.length > 0 &&
    typeof options.entry === "object" &&
    options.entry.main &&
    !options.entry.main.import
  ) {
    delete options.entry.main;
  }
  const { roots } = options.resolve;
  options.resolve.roots = roots ? [...roots, root] : [root, "..."];
  // A module script may use both. The second also lets it import from a CDN.
  (options.experiments as { topLevelAwait?: boolean }).topLevelAwait ??= true;
  (options.output.environment ??= {}).dynamicImport ??= true;
  if ((options.mode ?? "production") === "production") {
    options.output.filename ??= `[name].[contenthash:8].${options.output.module ? "mjs" : "js"}`;
    preferHashedNames(compiler);
  }
}
