import type { Chunk } from "webpack";
import type { CssModule } from "../../css-module";
import type { ChunkGroup, ImportOrder } from "./import-order";
import { mergeOrders } from "./merge-orders";

export interface ChunkOrder {
  sheets: CssModule[];
  /** The order in which each of the chunk's groups imports them. */
  importOrders: { group: ChunkGroup; sheets: CssModule[] }[];
  /** The groups disagree, so `sheets` is not in the order of every one. */
  isCompromise: boolean;
}

/** One order for the sheets of a chunk's file. Where its groups disagree, earlier ones win ties. */
export function orderWithinChunk(
  importOrder: ImportOrder,
  chunk: Chunk,
  sheets: CssModule[],
  groups: ChunkGroup[] = [...chunk.groupsIterable],
): ChunkOrder {
  const importOrders = groups.map((group) => ({ group, sheets: importOrder.sort(group, sheets) }));
  const { order, isCompromise } = mergeOrders(importOrders.map((each) => each.sheets));
  // A plugin may have put a sheet in the chunk that nothing imports.
  const placed = new Set(order);
  const unimported = sheets.filter((sheet) => !placed.has(sheet));
  unimported.sort((a, b) => (a.identifier() < b.identifier() ? -1 : 1));
  return { sheets: order.concat(unimported), importOrders, isCompromise };
}
