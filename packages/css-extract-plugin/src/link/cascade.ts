import type { Condition } from "../css-module";
import { diagnose } from "../diagnostics";
import type { Placement, Sheet, SheetImport } from "../sheet";
import { type ImportGraph, MAX_IMPORT_DEPTH } from "./import-graph";

const MAX_COPIES = 50_000;

interface Occurrence extends Placement {
  isComposed?: boolean;
}

export interface CascadeContext {
  graph: ImportGraph;
  /** The importing file, for diagnostics. */
  file: string;
  /** A name for the anonymous layer of a sheet's nth import, the same on every machine. */
  nameLayer(sheet: Sheet, index: number): string;
}

/**
 * The blocks of a sheet and of all that it imports, in the order that a browser applies them.
 * An import of a sheet that is itself being imported is skipped, as a browser skips it.
 * https://www.w3.org/TR/css-cascade-5/#import-processing
 */
export function cascadeOf(root: Sheet, { graph, file, nameLayer }: CascadeContext): Placement[] {
  const ancestors = new Set<string>();
  const expanded = new Map<Sheet, Occurrence[]>();
  const followed = new Set<Sheet>();
  let skippedImports = 0;
  let copies = 0;

  function follow(sheet: Sheet, item: SheetImport, index: number): Occurrence[] {
    const imported = graph.get(item.request)!;
    if (ancestors.has(imported.id)) {
      skippedImports++;
      return [];
    }
    const occurrences = expanded.get(imported) ?? expand(imported);
    if (followed.has(imported)) copies += occurrences.length;
    followed.add(imported);
    if (copies > MAX_COPIES) {
      throw diagnose("DECANT_CSS_IMPORTS_TOO_MANY", { limit: MAX_COPIES }, { file });
    }
    if (item.isComposed) return occurrences.map((inner) => ({ ...inner, isComposed: true }));
    if (!item.condition) return occurrences;
    let outer: Condition = item.condition;
    // Each `@layer {}` is a layer of its own, so blocks can only share one that has a name.
    if (outer.layer === "" && occurrences.length > 1 && sheet.input === "css") {
      outer = { ...outer, layer: nameLayer(sheet, index) };
    }
    return occurrences.map((inner) => ({ ...inner, conditions: [outer, ...inner.conditions] }));
  }

  function expand(sheet: Sheet): Occurrence[] {
    if (ancestors.size > MAX_IMPORT_DEPTH) {
      throw diagnose("DECANT_CSS_IMPORTS_TOO_DEEP", { limit: MAX_IMPORT_DEPTH }, { file });
    }
    const skippedBefore = skippedImports;
    const present = new Set<string>();
    const all: Occurrence[] = [];
    ancestors.add(sheet.id);
    sheet.leading.forEach((item, index) => {
      let added = "request" in item ? follow(sheet, item, index) : [item];
      if ("request" in item && item.isComposed) {
        added = added.filter(({ block }) => !present.has(block.id));
      }
      for (const occurrence of added) {
        all.push(occurrence);
        present.add(occurrence.block.id);
      }
    });
    ancestors.delete(sheet.id);
    if (sheet.body) all.push({ block: sheet.body, conditions: [] });
    const occurrences = sheet.input === "css" && all.length > 1 ? withoutRepeats(all) : all;
    // What a cycle leaves out depends on the way in.
    if (skippedImports === skippedBefore) expanded.set(sheet, occurrences);
    return occurrences;
  }

  return expand(root);
}

/**
 * Drops the copies that cannot change the cascade. The last copy wins over the earlier ones; the
 * first also counts if it may fix the order of layers, or if other sheets compose from it.
 *
 *     a b a  ->  b a
 */
function withoutRepeats(occurrences: Occurrence[]): Occurrence[] {
  const keys = occurrences.map(({ block, conditions }) =>
    JSON.stringify([block.id, block.variant, conditions]),
  );
  const last = new Map<string, number>();
  keys.forEach((key, index) => {
    if (!occurrences[index]!.isComposed || !last.has(key)) last.set(key, index);
  });
  const seen = new Set<string>();
  return occurrences.filter(({ block, conditions, isComposed }, index) => {
    const key = keys[index]!;
    const isFirst = !seen.has(key);
    seen.add(key);
    if (last.get(key) === index) return true;
    if (!isFirst) return false;
    return (
      isComposed ||
      conditions.some(({ layer }) => layer !== undefined) ||
      /@layer/i.test(block.text)
    );
  });
}
