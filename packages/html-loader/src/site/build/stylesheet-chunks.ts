import { filesOfChunks, lazy, prefersHashedNames } from "@decant/core";
import type { Chunk, Compilation, Module } from "webpack";
import { uniqueName, withoutExtension } from "../resolve/places";
import type { BuiltSite } from "./built-site";
import { copiesOf, namesOfCopies } from "./copied-files";

const cssSpace = lazy<typeof import("../../html/minify/css-space")>(() =>
  require("../../html/minify/css-space"),
);

const NAME = "HtmlEntryPlugin";
/** In bytes. With a source map, each edit takes memory, so a larger file is not minified. */
const LARGEST_MAPPED_SHEET = 4 * 2 ** 20;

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
export function shapeStylesheetChunks({ compilation, graph, mirror, build }: BuiltSite): void {
  const modulesByChunk = new Map<Chunk, Module[]>();
  compilation.hooks.afterChunks.tap(NAME, () => {
    for (const [{ kind }, { name }] of build.entries) {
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
    // A sheet's own copy gives way to what the rules make of it. Other copies keep their places.
    const sources = new Set(graph.entries.map(({ file }) => file));
    const copies = [...copiesOf(graph, mirror)].filter(({ file }) => !mirror || !sources.has(file));
    const reserved = prefersHashedNames(compilation.compiler)
      ? []
      : namesOfCopies(copies, /\.css$/);
    const taken = new Set([...others.map((chunk) => chunk.name!.toLowerCase()), ...reserved]);
    for (const chunk of modulesByChunk.keys())
      chunk.name = uniqueName(taken, withoutExtension(chunk.name!));
  });
  compilation.hooks.afterOptimizeChunkIds.tap({ name: NAME, stage: Infinity }, () => {
    for (const chunk of modulesByChunk.keys()) dropScript(compilation, chunk);
  });
  compilation.hooks.renderManifest.tap({ name: NAME, stage: Infinity }, (files, { chunk }) =>
    modulesByChunk.has(chunk)
      ? files.filter((file) => file.hash !== chunk.contentHash.javascript)
      : files,
  );
}

/** Takes comments and white space out of each CSS file that the config has no minimizer for. */
export function minifyStylesheets(compilation: Compilation): void {
  const { RawSource, ReplaceSource } = compilation.compiler.webpack.sources;
  for (const name of filesOfChunks(compilation, [...compilation.chunks], "css")) {
    const { source, info } = compilation.getAsset(name)!;
    if (info.minimized) continue;
    if (!compilation.options.devtool) {
      const text = cssSpace.minifyCss(String(source.source()));
      compilation.updateAsset(name, new RawSource(text), { minimized: true });
      continue;
    }
    if (source.size() > LARGEST_MAPPED_SHEET) continue;
    // Edit by edit, so that the source map follows.
    const minified = new ReplaceSource(source);
    for (const { start, end, text } of cssSpace.findCssSpace(String(source.source())))
      minified.replace(start, end - 1, text);
    compilation.updateAsset(name, minified, { minimized: true });
  }
}
