import path from "node:path";
import {
  isIgnoredModule,
  reportMissingFile,
  siteSettingsOf,
  UrlAssets,
  type UrlDependency,
} from "@decant/core";
import type { Compilation, Module, WebpackError } from "webpack";
import { cssBuildInfoOf } from "../build-info";
import { deadUrlFromRoot, isRelative } from "../dead-url";
import type { Block, UrlHole } from "../sheet";
import { locate } from "../locate";
import { diagnosticOf, pathOfMissingUrl, withPartialRemedy } from "../missing-url";
import type { SheetModule } from "./sheet-module";

const NOT_FOUND = /^DECANT_FILE_/;

/** Where a URL is written to. */
interface Place {
  block: Block;
  /** What goes before an output name there. */
  publicPath: string;
  /** That of the chunk's entry. */
  baseUri?: string;
  /** The output file, once it has a name. */
  filename?: string;
}

/** Finds the output URL of each file that the sheets name, and reports those that have none. */
export async function settleUrls(compilation: Compilation, sheets: SheetModule[]): Promise<void> {
  const assets = UrlAssets.of(compilation);
  await assets.settle(sheets.flatMap((sheet) => sheet.dependencies));
  const reported = new Set<string>();
  for (const sheet of sheets) {
    if (sheet.dependencies.every((dependency) => assets.targetOf(dependency))) continue;
    const { block } = sheet.extracted;
    const folder = path.dirname(block.resource);
    const dependencies = sheet.urlDependencies();
    for (const hole of block.holes) {
      const dependency = hole.kind === "url" && dependencies.get(hole.request);
      if (!dependency || assets.targetOf(dependency)) continue;
      if (isIgnoredModule(compilation.moduleGraph.getModule(dependency))) continue;
      dependencies.delete(hole.request);
      const at = await locate(compilation, block, hole.start, hole.url);
      const error = await assets.explain(dependency, { url: hole.url, folder }, at);
      if (!error || reported.has(error.message)) continue;
      reported.add(error.message);
      if (NOT_FOUND.test(error.code)) {
        const file = pathOfMissingUrl(compilation.compiler, block, hole);
        reportMissingFile(compilation, withPartialRemedy(error, block, hole), { file });
      } else {
        compilation.errors.push(error as Error as WebpackError);
      }
    }
  }
}

/** Reports what the loader found missing in sheets that are not extracted, cached ones included. */
export function reportRecordedFiles(compilation: Compilation, modules: Iterable<Module>): void {
  for (const module of modules) {
    for (const { file, message } of cssBuildInfoOf(module).missingFiles ?? []) {
      reportMissingFile(compilation, diagnosticOf(message), { file });
    }
  }
}

/** The URL to fill a hole with, once URLs are settled. Nothing if it stays as written. */
export function urlOfHole(
  compilation: Compilation,
  hole: UrlHole,
  dependency: UrlDependency,
  { block, publicPath, baseUri, filename }: Place,
): string | undefined {
  const { compiler, moduleGraph } = compilation;
  const target = UrlAssets.of(compilation).targetOf(dependency);
  if (!target) {
    // What webpack gives for `new URL()` when an alias maps the file to `false`.
    if (isIgnoredModule(moduleGraph.getModule(dependency))) return "data:,";
    const dead = deadUrlFromRoot(compiler, block, hole, filename);
    return dead === undefined ? undefined : publicPath + dead;
  }
  const { url, isPublic } = target;
  if (isPublic) {
    // A relative URL in a custom property would count from whichever sheet uses the property.
    const staysAtRoot = hole.customProperty && hole.url.startsWith("/") && isRelative(publicPath);
    const site = staysAtRoot ? siteSettingsOf(compiler) : undefined;
    return (site?.basePath ?? publicPath) + url;
  }
  // An entry's `baseUri` applies to a path that has no public path, as from `generator.publicPath`.
  if (!baseUri || URL.canParse(url) || url.startsWith("//")) return url;
  return `${baseUri.replace(/\/$/, "")}/${url.replace(/^\.?\//, "")}`;
}
