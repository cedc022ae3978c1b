import { filesOfChunks, groupBy } from "@decant/core";
import type { Chunk, ChunkGroup, Compilation } from "webpack";
import { chunksOfEntry } from "../chunk-files";
import { sortedRecord } from "../sorted-record";
import type { LazyImport } from "../lazy-imports";
import type { EntryFiles, FileSet, SplitPoint } from "./format";
import { publicPathOfEntry, publicPathsOfSplit } from "./public-paths";
import { sheetsOf } from "./stylesheets";

function fileSet(compilation: Compilation, chunks: Chunk[], groups: ChunkGroup[]): FileSet {
  const { moduleGraph, chunkGraph } = compilation;
  const js = filesOfChunks(compilation, chunks, "js");
  const sheets = sheetsOf(compilation, chunks);
  const css = [...sheets.keys()];
  const rtl = [...sheets.values()];
  const hasTwin = rtl.some((file) => !sheets.has(file));
  const own = new Set([...js, ...css]);
  const children = groups.map((group) => group.getChildrenByOrders(moduleGraph, chunkGraph));
  const hinted = (hint: string): string[] => {
    const later = children.flatMap((byHint) => byHint[hint] ?? []).flatMap((group) => group.chunks);
    const files = [
      ...filesOfChunks(compilation, later, "js"),
      ...sheetsOf(compilation, later).keys(),
    ];
    return files.filter((file) => !own.has(file));
  };
  return {
    js,
    css,
    ...(hasTwin && { rtl }),
    preload: hinted("preload"),
    prefetch: hinted("prefetch"),
  };
}

export function filesOfEntry(compilation: Compilation, name: string): EntryFiles {
  const chunks = chunksOfEntry(compilation, name);
  const entrypoints = [...compilation.entrypoints.values()];
  const loaded = entrypoints.filter((entry) => chunks.includes(entry.getEntrypointChunk()));
  return { ...fileSet(compilation, chunks, loaded), ...publicPathOfEntry(compilation, name) };
}

/** An import of modules that are already loaded has no chunk group, and so no files. */
function groupsOf({ chunkGraph }: Compilation, imports: LazyImport[]): ChunkGroup[] {
  return imports.flatMap(({ block }) => chunkGraph.getBlockChunkGroup(block) ?? []);
}

function filesOfImports(compilation: Compilation, imports: LazyImport[]): FileSet {
  const groups = groupsOf(compilation, imports);
  const chunks = groups.flatMap((group) => group.chunks);
  return fileSet(compilation, chunks, groups);
}

function filesByRequest(compilation: Compilation, imports: LazyImport[]): Record<string, FileSet> {
  const byRequest = groupBy(imports, (item) => item.requests);
  return sortedRecord(
    Array.from(byRequest, ([request, found]) => [request, filesOfImports(compilation, found)]),
  );
}

/** The split point of the imports that start on one line. */
function splitPointOf(compilation: Compilation, imports: LazyImport[]): SplitPoint {
  const literal = imports.filter((item) => !item.isByExpression);
  const choices = imports.filter((item) => item.isByExpression);
  const sharesLine = literal.length > 0 && imports.length > 1;
  return {
    requests: [...new Set(literal.flatMap((item) => item.requests))],
    ...filesOfImports(compilation, imports),
    ...(sharesLine && { byRequest: filesByRequest(compilation, literal) }),
    ...(choices.length > 0 && { choices: filesByRequest(compilation, choices) }),
    ...publicPathsOfSplit(compilation, groupsOf(compilation, imports)),
  };
}

/** A module's split points, from its lazy imports. */
export function splitPointsOf(compilation: Compilation, imports: LazyImport[]): SplitPoint[] {
  const byLine = groupBy(
    imports.toSorted((a, b) => a.line - b.line),
    (item) => [item.line],
  );
  return Array.from(byLine.values(), (line) => splitPointOf(compilation, line));
}
