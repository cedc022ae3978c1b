import { getOrInsert } from "@decant/core";
import type { Compilation, Module } from "webpack";
import { nameOfFile, nameOfModule } from "../module-name";
import type { Mappings } from "./mapped-bytes";

/** "webpack://javascript/esm|./loader.js!./src/a.js?query|layer" is "./src/a.js". */
function nameOfSource(context: string, source: string): string {
  const request = source.replace(/^webpack:\/\/(?:[\w-]+\/[\w/-]+\||css )?/, "");
  const file = request.slice(request.lastIndexOf("!") + 1).replace(/[?|].*/s, "");
  return nameOfFile(context, file.replace(/[\0\u200b]#/g, "#"));
}

/** The files that a module's loaders made it from, such as Sass partials. */
function sourcesOf(module: Module): string[] {
  // An extracted stylesheet keeps its own map, which in mini-css-extract-plugin is a buffer of JSON.
  const { sourceMap } = module as { sourceMap?: Buffer | Mappings };
  const map = Buffer.isBuffer(sourceMap)
    ? (JSON.parse(sourceMap.toString()) as Mappings)
    : (sourceMap ?? module.originalSource()?.map());
  return map?.sources ?? [];
}

/** For each source of a file's map, the names of the file's modules that it may belong to. */
export function ownersOfSources(
  compilation: Compilation,
  modules: Module[],
  sources: string[],
): string[][] {
  const { context } = compilation.compiler;
  const owners = new Map<string, string[]>();
  for (const module of modules) {
    const owner = nameOfModule(compilation, module);
    const names = sourcesOf(module).map((source) => nameOfSource(context, source ?? ""));
    for (const name of new Set([owner, ...names])) {
      getOrInsert(owners, name, () => []).push(owner);
    }
  }
  return sources.map((source) => owners.get(nameOfSource(context, source ?? ""))?.sort() ?? []);
}
