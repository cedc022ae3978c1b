import type { Chunk, Compilation } from "webpack";
import { diagnose } from "../diagnostics";
import type { PlannedChunk } from "./assignment";

/** The names of the entries that can come to load `chunk` without having loaded `earlier`. */
function entriesLoadingWithout(chunk: Chunk, earlier: Chunk): string[] {
  const names: string[] = [];
  const groups = new Set(chunk.groupsIterable);
  for (const group of groups) {
    if (earlier.isInGroup(group)) continue;
    if (group.getNumberOfParents() === 0) names.push(group.name!);
    for (const parent of group.parentsIterable) groups.add(parent);
  }
  return names;
}

/**
 * A rule may have the name of an entry or of a lazy chunk. Modules can move into that chunk only
 * from chunks that always load after it. Where they cannot, this reports an error and cancels the
 * move, which webpack would refuse in terms of cache groups that the user did not write.
 */
export function cancelClashingChunks(
  compilation: Compilation,
  plannedChunks: Map<string, PlannedChunk>,
): void {
  for (const [name, { sources }] of plannedChunks) {
    const existing = compilation.namedChunks.get(name);
    if (!existing) continue;
    const entries = new Set(
      [...sources].flatMap((chunk) => entriesLoadingWithout(chunk, existing)),
    );
    if (entries.size === 0) continue;
    const isEntry = compilation.entries.has(name);
    const details = { name, isEntry, entries: [...entries].sort() };
    compilation.errors.push(diagnose("DECANT_CHUNK_NAME_TAKEN", details));
    sources.clear();
  }
}
