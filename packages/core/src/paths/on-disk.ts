import { realpathSync, statSync } from "node:fs";
import path from "node:path";

/** A path with its symbolic links followed, as far as it exists. */
export function realPathOf(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    const parent = path.dirname(file);
    return parent === file ? file : path.join(realPathOf(parent), path.basename(file));
  }
}

/** Nothing for a path that is missing, a socket, a pipe or a broken link. */
export function kindOf(file: string): "file" | "folder" | undefined {
  try {
    const stats = statSync(file);
    if (stats.isDirectory()) return "folder";
    return stats.isFile() ? "file" : undefined;
  } catch {
    return undefined;
  }
}
