import type { Hole } from "../sheet";

/** Several lists of holes as one, in order. Of two that overlap, the one that starts first stays. */
export function mergeHoles(...lists: readonly Hole[][]): Hole[] {
  const merged: Hole[] = [];
  for (const hole of lists.flat().sort((a, b) => a.start - b.start)) {
    if (hole.start >= (merged.at(-1)?.end ?? 0)) merged.push(hole);
  }
  return merged;
}
