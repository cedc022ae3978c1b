import type { Condition } from "../../css-module";
import { diagnose } from "../../diagnostics";
import { declaredLayerOf, hasRules, mayDeclareLayers } from "../../render/placements";
import type { Placement, Sheet, SheetImport } from "../../sheet";
import { type LoadedSheets, MAX_IMPORT_DEPTH } from "./load-sheets";

const MAX_COPIES = 50_000;

interface Occurrence extends Placement {
  isComposed?: boolean;
}

export interface CascadeContext {
  graph: LoadedSheets;
  /** The importing file, for diagnostics. */
  file: string;
  /** A name for an anonymous layer in a sheet's imports, the same on every machine. */
  nameLayer(sheet: Sheet, number: number): string;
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
  const namedLayers = new Map<string, number>();
  // Counts what makes one expansion of a sheet differ from the next: cycles and anonymous layers.
  let unrepeatable = 0;
  let copies = 0;

  function named(sheet: Sheet, condition: Condition): Condition {
    if (condition.layer !== "") return condition;
    const number = namedLayers.get(sheet.id) ?? 0;
    namedLayers.set(sheet.id, number + 1);
    unrepeatable++;
    return { ...condition, layer: nameLayer(sheet, number) };
  }

  function follow(sheet: Sheet, item: SheetImport): Occurrence[] {
    const imported = graph.get(item.request)!;
    if (ancestors.has(imported.id)) {
      unrepeatable++;
      return declaredLayerOf(sheet.body!, item.condition);
    }
    const occurrences = expanded.get(imported) ?? expand(imported);
    if (followed.has(imported)) copies += occurrences.length;
    followed.add(imported);
    if (copies > MAX_COPIES) {
      throw diagnose("DECANT_CSS_IMPORTS_TOO_MANY", { limit: MAX_COPIES }, { file });
    }
    if (item.isComposed) return occurrences.map((inner) => ({ ...inner, isComposed: true }));
    if (!item.condition) return occurrences;
    // Each `@layer {}` is a layer of its own, so blocks can only share one that has a name.
    const sharesLayer = item.condition.layer === "" && occurrences.filter(hasContent).length > 1;
    const outer = sharesLayer ? named(sheet, item.condition) : item.condition;
    return occurrences.map((inner) => {
      const conditions = [outer, ...inner.conditions];
      // One `@import` can say `layer(a.b)`, but has no way to nest an anonymous layer.
      const nestsLayers = conditions.filter(({ layer }) => layer !== undefined).length > 1;
      const needsNames = inner.block.role === "import" && nestsLayers;
      return {
        ...inner,
        conditions: needsNames ? conditions.map((it) => named(sheet, it)) : conditions,
      };
    });
  }

  function expand(sheet: Sheet): Occurrence[] {
    if (ancestors.size > MAX_IMPORT_DEPTH) {
      throw diagnose("DECANT_CSS_IMPORTS_TOO_DEEP", { limit: MAX_IMPORT_DEPTH }, { file });
    }
    const unrepeatableBefore = unrepeatable;
    const present = new Set<string>();
    const all: Occurrence[] = [];
    ancestors.add(sheet.id);
    for (const item of sheet.leading) {
      let added = "request" in item ? follow(sheet, item) : [item];
      if ("request" in item && item.isComposed) {
        added = added.filter(({ block }) => !present.has(block.id));
      }
      for (const occurrence of added) {
        all.push(occurrence);
        present.add(occurrence.block.id);
      }
    }
    ancestors.delete(sheet.id);
    if (sheet.body) all.push({ block: sheet.body, conditions: [] });
    const occurrences = sheet.input === "css" && all.length > 1 ? withoutRepeats(all) : all;
    if (unrepeatable === unrepeatableBefore) expanded.set(sheet, occurrences);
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
  return occurrences.filter((occurrence, index) => {
    const key = keys[index]!;
    const isFirst = !seen.has(key);
    seen.add(key);
    if (last.get(key) === index) return true;
    if (!isFirst) return false;
    const { isComposed, block } = occurrence;
    return isComposed || block.role === "import" || mayDeclareLayers(occurrence);
  });
}

/** False for the empty body of a sheet that only imports others. */
function hasContent(placement: Placement): boolean {
  return placement.block.role === "import" || hasRules(placement);
}
