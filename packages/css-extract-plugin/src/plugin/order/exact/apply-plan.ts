import { getOrInsert } from "@decant/core";
import type { Chunk, Compilation, Entrypoint } from "webpack";
import { type ChunkGroup, sheetsOfChunk } from "../import-order";
import type { Plan } from "./plan";
import type { PlannedFile } from "./planned-file";

const addedChunks = new WeakSet<Chunk>();

/** Whether a chunk exists only to hold a CSS file of the plan. It has no name and no script. */
export function isAddedChunk(chunk: Chunk): boolean {
  return addedChunks.has(chunk);
}

/**
 * In watch mode, webpack gives a chunk the id of the one that stood at its place in the last build.
 * That may have held other sheets, and a clean build would name the file otherwise.
 */
export function forgetIdsOfAddedChunks({ hooks, options }: Compilation): void {
  if (options.optimization.chunkIds !== "deterministic" || options.recordsInputPath) return;
  hooks.reviveChunks.tap({ name: "CssExtractPlugin", stage: 1 }, (chunks) => {
    for (const chunk of chunks)
      if (isAddedChunk(chunk)) Object.assign(chunk, { id: null, ids: null });
  });
}

/** Creates an empty chunk for some groups. The caller gives it its place in their lists. */
export function addChunk(compilation: Compilation, groups: ChunkGroup[]): Chunk {
  const { mergeRuntime } = compilation.compiler.webpack.util.runtime;
  const chunk = compilation.addChunk();
  chunk.chunkReason = 'CSS split by order: "exact"';
  for (const group of groups) {
    chunk.addGroup(group);
    chunk.runtime = mergeRuntime(chunk.runtime, mainChunkOf(group).runtime);
  }
  addedChunks.add(chunk);
  return chunk;
}

function mainChunkOf(group: ChunkGroup): Chunk {
  return group.isInitial() ? (group as Entrypoint).getEntrypointChunk() : group.chunks.at(-1)!;
}

/**
 * Whether the main chunk of the groups that use a file can hold it, so that it keeps a name such as
 * main.css. The main chunk of an `import()` stays last, since webpack hangs its prefetching on that.
 */
function fitsMainChunk(file: PlannedFile, users: ChunkGroup[], plan: Plan): boolean {
  const chunk = mainChunkOf(users[0]!);
  const fits = (group: ChunkGroup): boolean =>
    mainChunkOf(group) === chunk && (group.isInitial() || plan.get(group)!.at(-1) === file);
  return chunk.getNumberOfGroups() === users.length && users.every(fits);
}

/** Gives each planned file a chunk, and sorts each group's chunks into the order of its files. */
export function applyPlan(compilation: Compilation, plan: Plan): Map<PlannedFile, Chunk> {
  const { chunkGraph } = compilation;
  const users = new Map<PlannedFile, ChunkGroup[]>();
  for (const [group, files] of plan) {
    for (const file of files) {
      getOrInsert(users, file, () => []).push(group);
    }
  }

  const taken = new Set([...users.keys()].map(({ fixedChunk }) => fixedChunk));
  const chunks = new Map<PlannedFile, Chunk>();
  for (const [file, groups] of [...users].reverse()) {
    const main = mainChunkOf(groups[0]!);
    const usesMain = !taken.has(main) && fitsMainChunk(file, groups, plan);
    const chunk = file.fixedChunk ?? (usesMain ? main : addChunk(compilation, groups));
    taken.add(chunk);
    chunks.set(file, chunk);
  }

  const formerChunks = new Set([...plan.keys()].flatMap((group) => group.chunks));
  const changed: Chunk[] = [];
  for (const chunk of formerChunks) {
    const sheets = sheetsOfChunk(compilation, chunk);
    for (const sheet of sheets) chunkGraph.disconnectChunkAndModule(chunk, sheet);
    if (sheets.length > 0) changed.push(chunk);
  }
  for (const [file, chunk] of chunks) {
    for (const sheet of file.sheets) chunkGraph.connectChunkAndModule(chunk, sheet);
  }
  for (const chunk of changed) removeIfEmpty(compilation, chunk);
  for (const [group, files] of plan) {
    const cssChunks = files.map((file) => chunks.get(file)!);
    sortChunks(group, cssChunks);
  }
  return chunks;
}

function removeIfEmpty(compilation: Compilation, chunk: Chunk): void {
  const { chunkGraph } = compilation;
  const isEntry = chunk.hasRuntime() || chunkGraph.getNumberOfEntryModules(chunk) > 0;
  if (isEntry || chunkGraph.getNumberOfChunkModules(chunk) > 0) return;
  chunkGraph.disconnectChunk(chunk);
  compilation.chunks.delete(chunk);
  if (chunk.name) compilation.namedChunks.delete(chunk.name);
}

/** Scripts keep their order as far as they can: the runtime first, and the main chunk last. */
function sortChunks(group: ChunkGroup, cssChunks: Chunk[]): void {
  const hasCss = new Set(cssChunks);
  const others = group.chunks.filter((chunk) => !hasCss.has(chunk));
  const last = others.length > 0 && others.at(-1) === group.chunks.at(-1) ? others.splice(-1) : [];
  group.chunks.length = 0;
  for (const chunk of [...others, ...cssChunks, ...last]) group.chunks.push(chunk);
}
