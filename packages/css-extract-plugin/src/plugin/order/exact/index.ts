import { buildContractOf } from "@decant/core";
import type { Chunk, Compilation } from "webpack";
import type { CssModule } from "../../../css-module";
import type { ImportOrder } from "../import-order";
import type { OrderCheck } from "../warnings";
import { applyPlan, forgetIdsOfAddedChunks } from "./apply-plan";
import { forcedOrderChecks } from "./forced-order";
import { markImports } from "./import-markers";
import { LinkedSheets } from "./linked-sheets";
import { pagesOf } from "./pages";
import { type Plan, planFiles } from "./plan";
import type { PlannedFile } from "./planned-file";
import { independentSets, usageOf } from "./usage";

export interface ExactOrder {
  /** The sheets of each chunk that the plan covers, in cascade order. */
  sheetsByChunk: Map<Chunk, CssModule[]>;
  /** Where the config may have forced sheets out of their import order. */
  checks(): OrderCheck[];
}

/** The development server applies the plugin itself, so the config's list does not tell. */
function hasHotUpdates({ compiler }: Compilation): boolean {
  return compiler.hooks.compilation.taps.some(({ name }) => name === "HotModuleReplacementPlugin");
}

/** Moves sheets between chunks, so that no way of loading them changes the cascade. */
export function splitForExactOrder(
  compilation: Compilation,
  importOrder: ImportOrder,
  relatedOnly: boolean,
): ExactOrder {
  const isHot = hasHotUpdates(compilation);
  const pages = pagesOf(compilation);
  const allPages = [...pages.site, pages.other];
  const linked = new LinkedSheets(compilation, pages);
  const usage = usageOf(compilation, importOrder, allPages, linked);
  const groups = [...usage.imports.keys()];
  const plan: Plan = new Map(
    independentSets(compilation, groups, allPages).flatMap((set) => [
      ...planFiles(compilation, set, usage, linked, { isHot, relatedOnly }),
    ]),
  );
  const chunks = applyPlan(compilation, plan);
  forgetIdsOfAddedChunks(compilation);
  markImports(compilation, [...new Set(allPages.flatMap((page) => page.groups))], isHot);
  buildContractOf(compilation).includedChunks = chunksByLink(chunks, linked);
  return {
    sheetsByChunk: new Map(Array.from(chunks, ([file, chunk]) => [chunk, file.sheets])),
    checks: () => forcedOrderChecks(importOrder, usage, plan, pages.site, chunks),
  };
}

function chunksByLink(chunks: Map<PlannedFile, Chunk>, linked: LinkedSheets): Map<string, Chunk[]> {
  const included = new Map<string, Chunk[]>();
  for (const [file, chunk] of chunks) {
    // The same links contain every sheet of a file.
    for (const name of linked.linksWith(file.sheets[0]!)) {
      included.set(name, [...(included.get(name) ?? []), chunk]);
    }
  }
  return included;
}
