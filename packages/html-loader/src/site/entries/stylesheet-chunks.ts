import { prefersHashedNames } from "@decant/core";
import type { Chunk, Compilation, Module } from "webpack";
import { uniqueName, withoutExtension } from "../resolve/places";
import type { BuiltSite } from "./built-site";
import { copiesOf, namesOfCopies } from "./copied-files";

export function holdsCss(compilation: Compilation, chunk: Chunk): boolean {
  for (const module of compilation.chunkGraph.getChunkModulesIterable(chunk)) {
    if (module.type.startsWith("css")) return true;
  }
  return false;
}

/** Takes back what `splitChunks` moved out: one `<link>` has one place in the cascade, and one `media`. */
function keepWhole(compilation: Compilation, chunk: Chunk, modules: Module[]): void {
  const { chunkGraph } = compilation;
  const [group] = chunk.groupsIterable;
  const parts = group!.chunks.filter((part) => part !== chunk);
  for (const part of parts) {
    group!.removeChunk(part);
    part.removeGroup(group!);
    if (part.getNumberOfGroups() > 0) continue;
    chunkGraph.disconnectChunk(part);
    compilation.chunks.delete(part);
  }
  if (parts.length > 0)
    for (const module of modules) chunkGraph.connectChunkAndModule(chunk, module);
}

/**
 * The script of a stylesheet's chunk is never written. With no entry module in the chunk, webpack is
 * spared the code, the runtime and the hashes for it.
 */
function dropScript({ chunkGraph }: Compilation, chunk: Chunk): void {
  for (const module of [...chunkGraph.getChunkEntryModulesIterable(chunk)]) {
    // The files that a module's loaders have emitted belong to the chunks that it is in.
    if (!module.type.startsWith("javascript/") || module.buildInfo?.assets) continue;
    chunkGraph.disconnectChunkAndEntryModule(chunk, module);
    chunkGraph.disconnectChunkAndModule(chunk, module);
  }
}

/** Makes each linked stylesheet's entry come out as one CSS file and no script. */
export class StylesheetChunks {
  private readonly modulesByChunk = new Map<Chunk, Module[]>();

  constructor(private readonly site: BuiltSite) {}

  noteModules(): void {
    const { compilation, build } = this.site;
    for (const [{ kind }, { name }] of build.entries) {
      const chunk =
        kind === "stylesheet" && compilation.entrypoints.get(name)?.getEntrypointChunk();
      if (chunk) this.modulesByChunk.set(chunk, compilation.chunkGraph.getChunkModules(chunk));
    }
  }

  rejoinAndName(): void {
    const { compilation, graph, mirror, policy } = this.site;
    for (const [chunk, modules] of this.modulesByChunk) keepWhole(compilation, chunk, modules);
    // Entry names are unique, so main.css is "main.css" beside main.js. Its `[name]` can be "main".
    const others = [...compilation.chunks].filter(
      (chunk) => chunk.name && holdsCss(compilation, chunk),
    );
    // A sheet's own copy gives way to what the rules make of it. Other copies keep their places.
    const sources = new Set(graph.entries.map(({ file }) => file));
    const givesWay = (file: string): boolean =>
      Boolean(mirror) && sources.has(file) && !policy.isKept(file);
    const copies = [...copiesOf(graph, mirror)].filter(({ file }) => !givesWay(file));
    const reserved = prefersHashedNames(compilation.compiler)
      ? []
      : namesOfCopies(copies, /\.css$/);
    const taken = new Set([...others.map((chunk) => chunk.name!.toLowerCase()), ...reserved]);
    for (const chunk of this.modulesByChunk.keys())
      chunk.name = uniqueName(taken, withoutExtension(chunk.name!));
  }

  dropScripts(): void {
    for (const chunk of this.modulesByChunk.keys()) {
      dropScript(this.site.compilation, chunk);
      // In development a chunk's id is its name, which main.scss now shares with main.ts. A page
      // would take that script for loaded already, and never run it.
      if (chunk.id !== chunk.name) continue;
      chunk.id = `${chunk.name}.css`;
      chunk.ids = [chunk.id];
    }
  }

  withoutScript<File extends { hash?: string }>(files: File[], chunk: Chunk): File[] {
    if (!this.modulesByChunk.has(chunk)) return files;
    return files.filter((file) => file.hash !== chunk.contentHash.javascript);
  }
}
