import { realpathSync } from "node:fs";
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
