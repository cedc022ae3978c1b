import type { Chunk, Compilation } from "webpack";
import { type ChunkGroup, sheetsOfChunk } from "../import-order";
import { addChunk } from "./apply-plan";

function haveSameChunks(a: ChunkGroup, b: ChunkGroup): boolean {
  return (
    a.chunks.length === b.chunks.length && a.chunks.every((chunk, at) => chunk === b.chunks[at])
  );
}

/**
 * The runtime only learns which chunks are asked for, and tells one `import()` from another by its
 * last chunk. Where other groups load that chunk too, this appends an empty chunk, which has no file
 * and costs no request. Under hot updates every `import()` gets one, so that no edit changes its id.
 */
export function markImports(compilation: Compilation, groups: ChunkGroup[], isHot: boolean): void {
  const hasCss = (chunk: Chunk): boolean => sheetsOfChunk(compilation, chunk).length > 0;
  const marked = groups.filter((group) => {
    // An `import()` of a module that is loaded already has no chunk.
    if (group.isInitial() || group.chunks.length === 0) return false;
    if (isHot) return true;
    if (!group.chunks.some(hasCss)) return false;
    const last = group.chunks.at(-1)!;
    return (
      last.hasRuntime() || [...last.groupsIterable].some((other) => !haveSameChunks(group, other))
    );
  });
  const ids = new Set<string>();
  for (const group of marked) {
    const marker = addChunk(compilation, [group]);
    group.pushChunk(marker);
    // webpack derives an id from a chunk's modules, so it would number these, and an edit could
    // renumber them all.
    let id = `import-${hashOfOrigin(compilation, group)}`;
    while (ids.has(id)) id += "_";
    ids.add(id);
    marker.id = id;
    marker.ids = [id];
  }
}

function hashOfOrigin({ compiler, outputOptions }: Compilation, group: ChunkGroup): string {
  const { module, request } = group.origins[0] ?? {};
  const importer = module?.libIdent({ context: compiler.context });
  const hash = compiler.webpack.util.createHash(outputOptions.hashFunction);
  return String(hash.update(`${importer} ${request}`).digest("hex")).slice(0, 6);
}
