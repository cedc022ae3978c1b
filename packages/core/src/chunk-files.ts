import type { Chunk, Compilation } from "webpack";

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
export function filesOfChunks(compilation: Compilation, chunks: Chunk[], kind: FileKind): string[] {
  const names = new Set(chunks.flatMap((chunk) => [...chunk.files]));
  return [...names].filter((name) => {
    const asset = isOfKind(name, kind) && compilation.getAsset(name);
    return asset && !asset.info.hotModuleReplacement;
  });
}
