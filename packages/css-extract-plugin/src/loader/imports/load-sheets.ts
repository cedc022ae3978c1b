import type { Location } from "@decant/core";
import { diagnose } from "../../diagnostics";
import type { Loader } from "../options";
import { locate } from "../../locate";
import type { Sheet, SheetImport } from "../../sheet";
import { loadPart } from "./parts";

export const MAX_IMPORT_DEPTH = 256;

/** Every sheet that one sheet leads to, by the `request` of the imports. */
export type LoadedSheets = Map<string, Sheet>;

export function importsOf(sheet: Sheet): SheetImport[] {
  return sheet.leading.filter((item) => "request" in item);
}

/** Where `needle` stands in a sheet that has imports. */
export function locateInSheet(
  loader: Loader,
  sheet: Sheet,
  { offset, url }: SheetImport,
  needle = url,
): Promise<Location> {
  return locate(loader._compilation, sheet.body!, offset, needle);
}

/** Loads the sheets level by level, each once. */
export async function loadImportedSheets(loader: Loader, root: Sheet): Promise<LoadedSheets> {
  const graph: LoadedSheets = new Map();
  const requested = new Set<string>();
  const load = async (importer: Sheet, item: SheetImport, depth: number): Promise<Sheet> => {
    if (depth > MAX_IMPORT_DEPTH) {
      const at = await locateInSheet(loader, importer, item);
      throw diagnose("DECANT_CSS_IMPORTS_TOO_DEEP", { limit: MAX_IMPORT_DEPTH }, at);
    }
    try {
      const sheet = await loadPart(loader, item.request);
      graph.set(item.request, sheet);
      return sheet;
    } catch (error) {
      const details = { url: item.url, reason: (error as Error).message };
      const at = await locateInSheet(loader, importer, item);
      throw diagnose("DECANT_CSS_IMPORT_FAILED", details, at);
    }
  };

  for (let level = [root], depth = 1; level.length > 0; depth++) {
    const loading: Promise<Sheet>[] = [];
    for (const importer of level) {
      for (const item of importsOf(importer)) {
        if (!requested.has(item.request)) loading.push(load(importer, item, depth));
        requested.add(item.request);
      }
    }
    // Wait for all: the first error is then the same in every build, and each file gets watched.
    level = (await Promise.allSettled(loading)).map((outcome) => {
      if (outcome.status === "rejected") throw outcome.reason;
      return outcome.value;
    });
  }
  return graph;
}
