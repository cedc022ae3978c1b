import type { Compilation } from "webpack";

/**
 * Makes each entry depend on the one before it. webpack then leaves out of an entry what an earlier
 * one holds, and gives them all the first one's runtime.
 */
export function chainEntries(compilation: Compilation, names: string[], runtime?: string): void {
  let previous: string | undefined;
  for (const name of names) {
    const options = compilation.entries.get(name)?.options;
    if (!options) continue;
    if (previous) options.dependOn = [...new Set([...(options.dependOn ?? []), previous])];
    // This overrides `optimization.runtimeChunk`, which would add a file.
    options.runtime = options.dependOn ? undefined : runtime;
    previous = name;
  }
}
