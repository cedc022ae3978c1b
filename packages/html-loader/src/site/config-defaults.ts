import path from "node:path";
import { contractOf } from "@decant/core";
import type { Compiler, PathData } from "webpack";
import { basePathOf, type HtmlEntryPluginOptions } from "./options";

/** "logo.1a2b3c4d.svg". The name keeps only characters that need no escape in any URL or template. */
function readableAssetName({ filename = "" }: PathData): string {
  const isFile = !/^[a-z]{2,}:/i.test(filename);
  const { name } = path.posix.parse(isFile ? filename.replace(/\?.*/s, "") : "");
  const safe = name.replace(/[^\p{L}\p{N}@._-]+/gu, "-").replace(/^[._-]+|-$/g, "");
  return `${[...safe].slice(0, 60).join("") || "asset"}.[contenthash:8][ext][query]`;
}

/** Fills in what a site needs and the config leaves open. Call it before webpack adds its defaults. */
export function applySiteDefaults(
  compiler: Compiler,
  site: HtmlEntryPluginOptions,
  { root, publicFolder }: { root: string; publicFolder?: string },
): void {
  const { entry, resolve, experiments, module, output, mode = "production" } = compiler.options;
  // With no entry in the config, webpack would look for ./src/index.js.
  const hasPages = site.pages !== undefined;
  if (hasPages && typeof entry === "object" && entry.main && !entry.main.import) delete entry.main;
  const roots = publicFolder ? [root, publicFolder] : [root];
  resolve.roots = resolve.roots ? [...resolve.roots, ...roots] : [...roots, "..."];
  // An author may have written the site's path into its URLs already.
  const prefix = basePathOf(site).slice(0, -1);
  if (prefix && Array.isArray(resolve.fallback)) {
    resolve.fallback = [...resolve.fallback, { name: prefix, alias: roots }];
  } else if (prefix) {
    resolve.fallback = { [prefix]: roots, ...resolve.fallback };
  }
  // `npm init` writes "type": "commonjs", which tells a browser nothing about a page's modules.
  const ofSite = { include: root, exclude: /[\\/]node_modules[\\/]/, test: /\.js$/i };
  module.rules.unshift({
    ...ofSite,
    descriptionData: { type: "commonjs" },
    type: "javascript/auto",
  });
  // A module script may use both. The second also lets it import from a CDN.
  (experiments as { topLevelAwait?: boolean }).topLevelAwait ??= true;
  output.environment ??= {};
  output.environment.dynamicImport ??= true;
  output.assetModuleFilename ??= readableAssetName;
  if (mode === "production")
    output.filename ??= `[name].[contenthash:8].${output.module ? "mjs" : "js"}`;
  announceSettings(compiler, site, { root, publicFolder, basePath: basePathOf(site) });
}

/** Tells the CSS plugin about the site: as the config has it, and again once the entries are known. */
export function announceSettings(
  compiler: Compiler,
  { missing, mirror }: HtmlEntryPluginOptions,
  places: { root: string; publicFolder?: string; basePath: string },
): void {
  const hashesNames = (compiler.options.mode ?? "production") === "production";
  const toleratesMissingFiles = missing ? missing === "warn" : Boolean(mirror);
  contractOf(compiler).site = { ...places, hashesNames, toleratesMissingFiles };
}
