import { buildContractOf } from "@decant/core";
import type { Chunk, ChunkGroup, Compilation, Entrypoint } from "webpack";
import type { ChunkId } from "./browser/types";

export function groupsOf(chunks: Iterable<Chunk>): ChunkGroup[] {
  return [...new Set([...chunks].flatMap((chunk) => [...chunk.groupsIterable]))];
}

/** The browser knows an entry or an `import()` by the id of this chunk. */
function mainChunkOf(group: ChunkGroup): Chunk {
  return group.isInitial() ? (group as Entrypoint).getEntrypointChunk() : group.chunks.at(-1)!;
}

/**
 * For each group, the ids of the chunks that `isListed` picks, under the id of its main chunk. Where
 * `splitChunks` has left several groups the same last chunk, it has those that they all share.
 */
export function tableOf(
  groups: ChunkGroup[],
  isListed: (chunk: Chunk) => boolean,
): Record<ChunkId, ChunkId[]> {
  const rows = new Map<string, ChunkId[]>();
  for (const group of groups) {
    const main = String(mainChunkOf(group).id);
    const ids = group.chunks.filter(isListed).map(({ id }) => id!);
    rows.set(main, rows.get(main)?.filter((id) => ids.includes(id)) ?? ids);
  }
  return Object.fromEntries([...rows].sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The chunks whose CSS is inside a stylesheet that a page of HtmlEntryPlugin links. */
export function includedChunksOf(compilation: Compilation): Set<Chunk> {
  const { pageEntries = [], includedChunks } = buildContractOf(compilation);
  return new Set(pageEntries.flat().flatMap(({ name }) => includedChunks?.get(name) ?? []));
}
