import type { Chunk, Compilation } from "webpack";

export type FileKind = "js" | "css";

const EXTENSIONS: Record<FileKind, RegExp> = {
  js: /^[^?]*\.[cm]?js(?:\?|$)/i,
  css: /^[^?]*\.css(?:\?|$)/i,
};

export function isOfKind(file: string, kind: FileKind): boolean {
  return EXTENSIONS[kind].test(file);
}

/** The scripts or the stylesheets that a page loads for some chunks, in order. */
export function filesOfChunks(compilation: Compilation, chunks: Chunk[], kind: FileKind): string[] {
  const names = new Set<string>();
  for (const { files } of chunks) {
    for (const name of files) {
      const isEmitted = isOfKind(name, kind) && name in compilation.assets;
      if (isEmitted && !compilation.getAsset(name)!.info.hotModuleReplacement) names.add(name);
    }
  }
  return [...names];
}
