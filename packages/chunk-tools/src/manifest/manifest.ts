import type { Compilation, Module } from "webpack";
import { nameOfModule } from "../module-name";
import { sortedRecord } from "../sorted-record";
import type { LazyImport } from "../lazy-imports";
import { assetsBySource } from "./assets";
import { filesOfEntry, splitPointsOf } from "./file-sets";
import { type ChunkManifest, MANIFEST_VERSION } from "./format";
import { integrityOfFiles } from "./integrity";
import { settlePublicPath } from "./public-paths";
import { twinsOfLazyChunks } from "./stylesheets";

/** One file can be several modules, through layers or queries. A server knows only the file. */
function importsByName(
  compilation: Compilation,
  imports: Map<Module, LazyImport[]>,
): Map<string, LazyImport[]> {
  const byName = new Map<string, LazyImport[]>();
  for (const module of [...imports.keys()].sort((a, b) =>
    a.identifier() < b.identifier() ? -1 : 1,
  )) {
    const name = nameOfModule(compilation, module);
    byName.set(name, [...(byName.get(name) ?? []), ...imports.get(module)!]);
  }
  return byName;
}

export function createManifest(
  compilation: Compilation,
  imports: Map<Module, LazyImport[]>,
): ChunkManifest {
  const { publicPath, module, crossOriginLoading } = compilation.outputOptions;
  return {
    version: MANIFEST_VERSION,
    publicPath: settlePublicPath(compilation, publicPath),
    module: Boolean(module),
    crossOrigin: crossOriginLoading || null,
    entries: sortedRecord(
      Array.from(compilation.entrypoints.keys(), (name) => [name, filesOfEntry(compilation, name)]),
    ),
    modules: sortedRecord(
      Array.from(importsByName(compilation, imports), ([name, found]) => [
        name,
        splitPointsOf(compilation, found),
      ]),
    ),
    integrity: integrityOfFiles(compilation),
    assets: assetsBySource(compilation),
    ...twinsOfLazyChunks(compilation),
  };
}
