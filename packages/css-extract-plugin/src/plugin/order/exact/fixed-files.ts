import type { CssModule } from "../../../css-module";
import { PlannedFile } from "./planned-file";

/**
 * Replaces the sheets of a fixed file, in a group's list of files, with that one file. What stood
 * between them goes after it if it has to follow one of them, and else before it.
 *
 *     v1 a b v2, where only v1 and a conflict  ->  b [v1 v2] a
 *
 * If `a` also conflicts with v2, no order is right, and `forced-order.ts` warns.
 */
export function placeFixedFile(list: PlannedFile[], fixed: PlannedFile): PlannedFile[] {
  const members = new Set<CssModule>(fixed.sheets);
  const isMember = (file: PlannedFile): boolean => !file.fixedChunk && members.has(file.sheets[0]!);
  const first = list.findIndex(isMember);
  if (first < 0) return [fixed, ...list];
  const last = list.findLastIndex(isMember);

  const before = list.slice(0, first);
  const after: PlannedFile[] = [];
  /** The members so far, and what has to follow them. */
  const leading = new PlannedFile([], fixed.relatedOnly);
  for (const file of list.slice(first, last)) {
    if (!isMember(file) && !leading.conflictsWith(file)) {
      before.push(file);
      continue;
    }
    leading.append(file.sheets);
    if (!isMember(file)) after.push(file);
  }
  return [...before, fixed, ...after, ...list.slice(last + 1)];
}
