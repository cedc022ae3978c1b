import { filesOfChunks } from "@decant/core";
import type { Chunk, Compilation, Module } from "webpack";
import { findCssSpace } from "../minify/css-space";
import { claimName, withoutExtension } from "./layout";
import type { Site } from "./site";

const NAME = "HtmlEntryPlugin";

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

/** Makes each linked stylesheet's entry come out as one CSS file and no script. */
export function shapeStylesheetChunks({ compilation, entries }: Site): void {
  const modulesByChunk = new Map<Chunk, Module[]>();
  compilation.hooks.afterChunks.tap(NAME, () => {
    for (const { kind, name } of entries.all) {
      const chunk =
        kind === "stylesheet" && compilation.entrypoints.get(name)?.getEntrypointChunk();
      if (chunk) modulesByChunk.set(chunk, compilation.chunkGraph.getChunkModules(chunk));
    }
  });
  compilation.hooks.afterOptimizeChunks.tap(NAME, () => {
    for (const [chunk, modules] of modulesByChunk) keepWhole(compilation, chunk, modules);
    // Entry names are unique, so main.css is "main.css" beside main.js. Its `[name]` can be "main".
    const others = [...compilation.chunks].filter(
      (chunk) => chunk.name && holdsCss(compilation, chunk),
    );
    const taken = new Set(others.map((chunk) => chunk.name!.toLowerCase()));
    for (const chunk of modulesByChunk.keys())
      chunk.name = claimName(taken, withoutExtension(chunk.name!));
  });
  compilation.hooks.renderManifest.tap({ name: NAME, stage: Infinity }, (files, { chunk }) =>
    modulesByChunk.has(chunk)
      ? files.filter((file) => file.hash !== chunk.contentHash.javascript)
      : files,
  );
}

/** Takes comments and white space out of the CSS that no minimizer of the config has seen to. */
export function minifyStylesheets(compilation: Compilation): void {
  const { ReplaceSource } = compilation.compiler.webpack.sources;
  for (const name of filesOfChunks(compilation, [...compilation.chunks], "css")) {
    const { source, info } = compilation.getAsset(name)!;
    if (info.minimized) continue;
    const minified = new ReplaceSource(source);
    for (const { start, end, text } of findCssSpace(String(source.source())))
      minified.replace(start, end - 1, text);
    compilation.updateAsset(name, minified, { minimized: true });
  }
}
