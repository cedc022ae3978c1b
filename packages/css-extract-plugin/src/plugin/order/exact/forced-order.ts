import type { Chunk } from "webpack";
import type { CssModule } from "../../../css-module";
import type { ChunkGroup, ImportOrder } from "../import-order";
import type { OrderCheck } from "../warnings";
import type { Page } from "./pages";
import type { Plan } from "./plan";
import type { PlannedFile } from "./planned-file";
import type { Usage } from "./usage";

// The plan is right for all that it is free to arrange. This finds what the config has forced: a
// cache group with a `name`, or one `webpackChunkName` on several `import()`s.

/** The groups that must have loaded before `group`, by way of `parent`, and then `group` itself. */
function pathTo(group: ChunkGroup, parent: ChunkGroup | undefined): ChunkGroup[] {
  const path = new Set([group]);
  for (let next = parent; next && !path.has(next); next = next.getParents()[0]) path.add(next);
  return [...path].reverse();
}

/** The sequences of loads that a page is sure to make, in the order in which it makes them. */
function sequencesOf(plan: Plan, site: Page[]): ChunkGroup[][] {
  const paths = [...plan.keys()].flatMap((group) => {
    const parents = group.getParents();
    return parents.length > 0 ? parents.map((parent) => pathTo(group, parent)) : [[group]];
  });
  const pages = site.map((page) => page.entries).filter((entries) => entries.length > 1);
  return [...paths, ...pages].map((groups) => groups.filter((group) => plan.has(group)));
}

/** What to check for conflicts: each sequence of loads in which the config has had a say. */
export function forcedOrderChecks(
  importOrder: ImportOrder,
  { imports }: Usage,
  plan: Plan,
  site: Page[],
  chunks: Map<PlannedFile, Chunk>,
): OrderCheck[] {
  /** One import order for each `import()` of a group. */
  function ordersOf(group: ChunkGroup): CssModule[][] {
    const roots = importOrder.rootsOf(group);
    if (group.isInitial() || roots.length < 2) return [imports.get(group)!];
    const own = new Set(imports.get(group));
    return roots.map((dependencies) => {
      const reached = [...importOrder.chainsIn(group, [dependencies]).keys()] as CssModule[];
      return reached.filter((sheet) => own.has(sheet));
    });
  }

  return sequencesOf(plan, site).flatMap((groups) => {
    const group = groups.at(-1);
    if (!group) return [];
    const orders = ordersOf(group);
    const isForced = groups.some((each) => plan.get(each)!.some((file) => file.fixedChunk));
    if (!isForced && orders.length < 2) return [];

    const positions = new Map<CssModule, { place: number; file: PlannedFile }>();
    let place = 0;
    for (const file of new Set(groups.flatMap((each) => plan.get(each)!))) {
      // Where a fixed file repeats a sheet, the last copy is the one that counts.
      for (const sheet of file.sheets) positions.set(sheet, { place: place++, file });
    }
    const earlier = groups.slice(0, -1).flatMap((each) => imports.get(each)!);
    return orders.map((order, index): OrderCheck => ({
      groups,
      roots: orders.length > 1 ? [importOrder.rootsOf(group)[index]!] : undefined,
      sheets: [...new Set([...earlier, ...order])],
      placeOf: (sheet) => positions.get(sheet)!.place,
      chunkOf(first, second) {
        const files = [second, first].map((sheet) => positions.get(sheet)!.file);
        return chunks.get(files.find((file) => file.fixedChunk) ?? files[0]!)!;
      },
    }));
  });
}
