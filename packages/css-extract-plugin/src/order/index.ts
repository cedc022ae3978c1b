import type { Chunk, Compilation, WebpackError } from "webpack";
import type { CssModule } from "../css-module";
import { ImportGraph } from "./import-graph";
import { mergeOrders } from "./merge-orders";

/**
 * The sheets of a chunk in cascade order. Where its users disagree about that order, and the
 * disagreement can change a style, the compilation gets a warning.
 */
export function orderSheets(
  compilation: Compilation,
  chunk: Chunk,
  sheets: CssModule[],
  ignoreOrder: boolean | "unrelated",
): CssModule[] {
  if (sheets.length < 2) return sheets;
  const graph = ImportGraph.of(compilation);
  const wishes = Array.from(chunk.groupsIterable, (group) => ({
    group,
    sheets: graph.inImportOrder(group, sheets),
  }));
  const { order, isCompromise } = mergeOrders(wishes.map((wish) => wish.sheets));

  if (isCompromise && ignoreOrder !== true) {
    const { conflictWarnings } = require("./warnings") as typeof import("./warnings");
    const conflict = { chunk, wishes, order, relatedOnly: ignoreOrder === "unrelated" };
    compilation.warnings.push(
      ...(conflictWarnings(compilation, conflict) as Error[] as WebpackError[]),
    );
  }

  // A plugin may have put a sheet in the chunk that nothing imports.
  const placed = new Set(order);
  const strays = sheets.filter((sheet) => !placed.has(sheet));
  return order.concat(strays.sort((a, b) => (a.identifier() < b.identifier() ? -1 : 1)));
}
