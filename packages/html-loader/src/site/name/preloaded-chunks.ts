import { fileOfModule } from "@decant/core";
import type { Chunk } from "webpack";
import type { BuiltSite } from "../entries/built-site";

/**
 * The chunks that hold each script that a page preloads, by its source file. Ask before modules are
 * concatenated, when each still has its own chunks.
 */
export function preloadedChunks({ compilation, graph }: BuiltSite): ReadonlyMap<string, Chunk[]> {
  const chunksByFile = new Map<string, Chunk[]>(graph.preloads.map(({ file }) => [file, []]));
  for (const module of chunksByFile.size > 0 ? compilation.modules : []) {
    if (!module.type.startsWith("javascript/")) continue;
    const file = fileOfModule(module)?.path ?? "";
    chunksByFile.get(file)?.push(...compilation.chunkGraph.getModuleChunks(module));
  }
  return chunksByFile;
}
