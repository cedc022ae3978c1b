import { type FileKind, filesOfChunks } from "@decant/core";
import type { Chunk, Compilation, Compiler } from "webpack";

export const FILE_KINDS: FileKind[] = ["js", "css"];

/** The scripts of some chunks, then their stylesheets. */
export function scriptsAndStylesheetsOf(compilation: Compilation, chunks: Chunk[]): string[] {
  return FILE_KINDS.flatMap((kind) => filesOfChunks(compilation, chunks, kind));
}

/** The `processAssets` stage at which names and bytes are final, and nothing is compressed yet. */
export function stageOfFinalFiles({ webpack }: Compiler): number {
  return webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_TRANSFER - 1;
}

/** The chunks of an entry in load order: those of the entries that it depends on come first. */
export function chunksOfEntry(compilation: Compilation, name: string): Chunk[] {
  const seen = new Set<string>();
  const visit = (entry: string): Chunk[] => {
    const entrypoint = compilation.entrypoints.get(entry);
    if (!entrypoint || seen.has(entry)) return [];
    seen.add(entry);
    const { dependOn = [] } = compilation.entries.get(entry)!.options;
    return [...dependOn.flatMap(visit), ...entrypoint.chunks];
  };
  return [...new Set(visit(name))];
}
