import { filesOfChunks } from "@decant/core";
import type { Chunk, ChunkGroup, Compilation } from "webpack";
import { chunksOfEntry, scriptsAndSheetsOf } from "../chunk-files";
import { sortedRecord } from "../sorted-record";
import type { LazyImport } from "../split-points";
import type { FileSet, SplitPoint } from "./format";

function fileSet(compilation: Compilation, chunks: Chunk[], groups: ChunkGroup[]): FileSet {
  const { moduleGraph, chunkGraph } = compilation;
  const js = filesOfChunks(compilation, chunks, "js");
  const css = filesOfChunks(compilation, chunks, "css");
  const own = new Set([...js, ...css]);
  const children = groups.map((group) => group.getChildrenByOrders(moduleGraph, chunkGraph));
  const hinted = (hint: string): string[] => {
    const later = children.flatMap((byHint) => byHint[hint] ?? []).flatMap((group) => group.chunks);
    return scriptsAndSheetsOf(compilation, later).filter((file) => !own.has(file));
  };
  return { js, css, preload: hinted("preload"), prefetch: hinted("prefetch") };
}

export function filesOfEntry(compilation: Compilation, name: string): FileSet {
  const chunks = chunksOfEntry(compilation, name);
  const entrypoints = [...compilation.entrypoints.values()];
  const loaded = entrypoints.filter((entry) => chunks.includes(entry.getEntrypointChunk()));
  return fileSet(compilation, chunks, loaded);
}

function filesOfImports(compilation: Compilation, imports: LazyImport[]): FileSet {
  // An import has no group when the page already holds all that it needs. It keeps its number.
  const groups = imports.flatMap(
    ({ block }) => compilation.chunkGraph.getBlockChunkGroup(block) ?? [],
  );
  const chunks = groups.flatMap((group) => group.chunks);
  return fileSet(compilation, chunks, groups);
}

/** A module's split points, from its lazy imports. */
export function splitPointsOf(compilation: Compilation, imports: LazyImport[]): SplitPoint[] {
  const byLine = new Map<number, LazyImport[]>();
  for (const item of imports.toSorted((a, b) => a.line - b.line)) {
    if (!byLine.has(item.line)) byLine.set(item.line, []);
    byLine.get(item.line)!.push(item);
  }
  return Array.from(byLine.values(), (line) => {
    const written = line.filter((item) => !item.isChoice);
    const choices = line
      .filter((item) => item.isChoice)
      .flatMap((item) => {
        const files = filesOfImports(compilation, [...written, item]);
        return item.requests.map((request): [string, FileSet] => [request, files]);
      });
    return {
      requests: [...new Set(written.flatMap((item) => item.requests))],
      ...filesOfImports(compilation, line),
      ...(choices.length > 0 && { choices: sortedRecord(choices) }),
    };
  });
}
