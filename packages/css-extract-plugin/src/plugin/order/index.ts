import { lazy } from "@decant/core";
import type { Chunk, Compilation, WebpackError } from "webpack";
import type { CssModule } from "../../css-module";
import { ImportOrder, sheetsOfChunk } from "./import-order";
import { LayerOrder } from "./layer-order";
import type { OrderCheck } from "./warnings";
import { orderWithinChunk } from "./within-chunk";

const exactOrder = lazy<typeof import("./exact")>(() => require("./exact"));

const NAME = "CssExtractPlugin";

export interface OrderSettings {
  isExact: boolean;
  ignoreOrder: boolean | "unrelated";
}

/** How a chunk's file is put together. */
export interface FileOrder {
  /** In cascade order. */
  sheets: CssModule[];
  /** The layers that the file declares before its first sheet. */
  layers: string[];
}

/** Gives a function that orders the file of a chunk. Call that once the chunks have ids. */
export function installOrder(
  compilation: Compilation,
  { isExact, ignoreOrder }: OrderSettings,
): (chunk: Chunk) => FileOrder {
  const relatedOnly = ignoreOrder === "unrelated";
  let importOrder: ImportOrder;
  let layerOrder: LayerOrder;
  let sheetsByChunk: Map<Chunk, CssModule[]>;
  let exactChecks: (() => OrderCheck[]) | undefined;

  function warn(checks: OrderCheck[]): void {
    if (checks.length === 0) return;
    const { conflictWarnings } = require("./warnings") as typeof import("./warnings");
    const settings = { relatedOnly, isExact };
    const warnings = conflictWarnings(compilation, importOrder, checks, settings);
    compilation.warnings.push(...(warnings as Error[] as WebpackError[]));
  }

  function sheetsOf(chunk: Chunk): CssModule[] {
    if (sheetsByChunk.has(chunk)) return sheetsByChunk.get(chunk)!;
    const unordered = sheetsOfChunk(compilation, chunk);
    if (unordered.length < 2) return unordered;
    const { sheets, importOrders, isCompromise } = orderWithinChunk(importOrder, chunk, unordered);
    sheetsByChunk.set(chunk, sheets);
    if (isCompromise && ignoreOrder !== true) {
      const places = new Map(sheets.map((sheet, place) => [sheet, place]));
      const output = { placeOf: (sheet: CssModule) => places.get(sheet)!, chunkOf: () => chunk };
      warn(importOrders.map(({ group, sheets }) => ({ groups: [group], sheets, ...output })));
    }
    return sheets;
  }

  compilation.hooks.afterChunks.tap({ name: NAME, stage: -Infinity }, () => {
    importOrder = new ImportOrder(compilation, isExact);
    layerOrder = new LayerOrder(importOrder, sheetsOf);
    sheetsByChunk = new Map();
  });
  if (isExact) {
    // After `splitChunks`, and after HtmlEntryPlugin has given each linked stylesheet its file.
    compilation.hooks.afterOptimizeChunks.tap({ name: NAME, stage: Infinity }, () => {
      const exact = exactOrder.splitForExactOrder(compilation, importOrder, relatedOnly);
      sheetsByChunk = exact.sheetsByChunk;
      exactChecks = exact.checks;
    });
    // A warning names a chunk by its id, if it has no name.
    compilation.hooks.afterOptimizeChunkIds.tap(NAME, () => {
      if (ignoreOrder !== true) warn(exactChecks!());
    });
  }
  return (chunk) => ({ sheets: sheetsOf(chunk), layers: layerOrder.toDeclareIn(chunk) });
}
