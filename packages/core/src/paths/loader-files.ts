import fs from "node:fs";
import type { LoaderContext } from "webpack";

type Loader = LoaderContext<unknown>;
type FileSystem = Pick<typeof fs, "statSync" | "readFileSync">;

/** webpack's cached file system. thread-loader gives a loader none. */
function fileSystemOf(loader: Loader): FileSystem {
  const system = loader.fs as Partial<FileSystem> | undefined;
  return system?.statSync && system.readFileSync ? (system as FileSystem) : fs;
}

/** A file's size; nothing for a folder or a missing file. The module is rebuilt when that changes. */
export function sizeOfFile(loader: Loader, file: string): number | undefined {
  if (file.includes("\0") || file.length > 4096) return undefined;
  try {
    const stats = fileSystemOf(loader).statSync(file);
    if (!stats.isFile()) return undefined;
    loader.addDependency(file);
    return stats.size;
  } catch {
    loader.addMissingDependency(file);
    return undefined;
  }
}

export const isFile = (loader: Loader, file: string): boolean =>
  sizeOfFile(loader, file) !== undefined;

export const readFile = (loader: Loader, file: string): Buffer =>
  fileSystemOf(loader).readFileSync(file);

/** The folders that a URL which starts with "/" counts from. */
export const rootsOf = (loader: Loader): string[] =>
  loader._compilation?.options?.resolve?.roots ?? [loader.rootContext];
