import type { Chunk, Compiler } from "webpack";

type SplitChunks = Exclude<Compiler["options"]["optimization"]["splitChunks"], false | undefined>;
type Selection = NonNullable<SplitChunks["chunks"]>;

/** What `splitChunks.chunks` means to webpack. A RegExp never selects a chunk that has no name. */
function selects(selection: Selection, chunk: Chunk): boolean {
  if (typeof selection === "function") return Boolean(selection(chunk));
  if (typeof selection !== "string")
    return Boolean(chunk.name) && chunk.name!.search(selection) >= 0;
  return selection === "all" || chunk.canBeInitial() === (selection === "initial");
}

/** Keeps the config's own `splitChunks` from taking apart the chunks with these names. */
export function excludeFromSplitting(splitChunks: SplitChunks, names: Set<string>): void {
  const narrow = (selection: Selection) => (chunk: Chunk) =>
    !names.has(chunk.name ?? "") && selects(selection, chunk);
  // A cache group is an object, or a function that gives one or several. The user's stay unchanged.
  const narrowGroup = (group: unknown): unknown => {
    if (typeof group === "function")
      return (...parameters: unknown[]) => narrowGroup(group(...parameters));
    if (Array.isArray(group)) return group.map(narrowGroup);
    const selection = (group as { chunks?: Selection } | undefined)?.chunks;
    return selection ? { ...(group as object), chunks: narrow(selection) } : group;
  };
  const groups = Object.entries(splitChunks.cacheGroups ?? {});
  Object.assign(splitChunks, {
    chunks: narrow(splitChunks.chunks ?? "async"),
    cacheGroups: Object.fromEntries(groups.map(([key, group]) => [key, narrowGroup(group)])),
    fallbackCacheGroup: narrowGroup(splitChunks.fallbackCacheGroup),
  });
}
