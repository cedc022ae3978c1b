import type { Chunk, Compilation, Compiler } from "webpack";

export const FILE_KINDS = ["js", "css"] as const;
export type FileKind = (typeof FILE_KINDS)[number];

const EXTENSIONS: Record<FileKind, RegExp> = {
  js: /^[^?]*\.[cm]?js(?:\?|$)/i,
  css: /^[^?]*\.css(?:\?|$)/i,
};

export function isOfKind(file: string, kind: FileKind): boolean {
  return EXTENSIONS[kind].test(file);
}

/** The scripts or the stylesheets that a page loads for some chunks, in order. */
export function filesOf(compilation: Compilation, chunks: Chunk[], kind: FileKind): string[] {
  const names = new Set(chunks.flatMap((chunk) => [...chunk.files]));
  return [...names].filter((name) => {
    const asset = isOfKind(name, kind) && compilation.getAsset(name);
    return asset && !asset.info.hotModuleReplacement;
  });
}

/** When names and bytes are final, and no compression plugin has yet replaced a file. */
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
