import { publicPathFrom } from "@decant/core";
import type { ChunkGroup, Compilation } from "webpack";
import { sortedRecord } from "../sorted-record";
import type { EntryFiles, SplitPoint } from "./format";

type PublicPath = Compilation["outputOptions"]["publicPath"];

/** A public path with its `[fullhash]` filled in, or `null` for "auto". */
export function settlePublicPath(compilation: Compilation, publicPath: PublicPath): string | null {
  return publicPath === "auto" ? null : publicPathFrom(compilation, "", publicPath);
}

/** An entry loads lazy chunks with its runtime's public path, and the runtime may be shared. */
function publicPathOfRuntime(compilation: Compilation, entry: string): PublicPath | undefined {
  return compilation.entrypoints.get(entry)?.getRuntimeChunk()?.getEntryOptions()?.publicPath;
}

/** The field `publicPath` for an entry that does not use `output.publicPath`. */
export function publicPathOfEntry(
  compilation: Compilation,
  entry: string,
): Pick<EntryFiles, "publicPath"> {
  const publicPath =
    compilation.entries.get(entry)?.options.publicPath ?? publicPathOfRuntime(compilation, entry);
  return publicPath === undefined ? {} : { publicPath: settlePublicPath(compilation, publicPath) };
}

/** The entries whose own code leads to some lazy chunks, through any number of imports. */
function entriesAbove(lazyGroups: ChunkGroup[]): string[] {
  const groups = new Set(lazyGroups);
  for (const group of groups) {
    if (!group.isInitial()) for (const parent of group.parentsIterable) groups.add(parent);
  }
  return [...groups].filter((group) => group.isInitial()).map((group) => group.name!);
}

/** The field `publicPaths` for a split point, if an entry loads it with a public path of its own. */
export function publicPathsOfSplit(
  compilation: Compilation,
  groups: ChunkGroup[],
): Pick<SplitPoint, "publicPaths"> {
  const entries = [...compilation.entries.values()];
  if (entries.every(({ options }) => options.publicPath === undefined)) return {};
  const pairs = entriesAbove(groups).map((entry): [string, string | null] => {
    const publicPath = publicPathOfRuntime(compilation, entry);
    return [
      entry,
      settlePublicPath(compilation, publicPath ?? compilation.outputOptions.publicPath),
    ];
  });
  return { publicPaths: sortedRecord(pairs) };
}
