import type { Placement } from "../sheet";
import { isPlainLayerList, takesPartInCascade } from "./placements";

/** `@import "url";`, to stand among other placements. */
export function importOf(url: string): Placement {
  const text = `@import "${url}";`;
  const block = { id: url, variant: "", resource: "", role: "import" as const, text, holes: [] };
  return { block, conditions: [] };
}

/**
 * Keeps an `@import` after the rules that it has to follow. CSS allows no rule before an import, so
 * each run of such rules becomes a stylesheet of its own, and `importFor` gives the import of that.
 *
 *     a{}  @import "//cdn/b.css";  c{}   ->   @import "a.css";  @import "//cdn/b.css";  c{}
 */
export function keepImportsInPlace<Item extends Placement>(
  items: readonly Item[],
  importFor: (run: Item[]) => Item,
): readonly Item[] {
  const last = items.findLastIndex(({ block }) => block.holdsPlace);
  if (last < 0) return items;
  const start = items.findIndex((item) => !isPlainLayerList(item));
  const opening = items.slice(0, start);
  let run: Item[] = [];
  for (const item of items.slice(start, last + 1)) {
    if (item.block.role !== "import") {
      run.push(item);
      continue;
    }
    const matters = run.some(takesPartInCascade);
    for (const kept of matters ? [importFor(run)] : run) opening.push(kept);
    opening.push(item);
    run = [];
  }
  return opening.concat(items.slice(last + 1));
}
