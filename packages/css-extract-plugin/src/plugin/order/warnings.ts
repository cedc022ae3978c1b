import type { Diagnostic } from "@decant/core";
import type { Chunk, Compilation } from "webpack";
import type { CssModule } from "../../css-module";
import { analyzeSheet, type Declaration } from "./conflicts/declarations";
import {
  type Conflict,
  displacedSheets,
  findConflicts,
  GROUPINGS,
  type PlaceOf,
} from "./conflicts/find-conflicts";
import { diagnose, type Disagreement } from "./diagnostics";
import type { ImportOrder } from "./import-order";
import { type Importers, Wording } from "./wording";

const MOST_WARNINGS = 10;

/** An import order, to compare with the order that its sheets have in the output. */
export interface OrderCheck extends Importers {
  sheets: CssModule[];
  placeOf: PlaceOf;
  /** The chunk to name when `first` is imported before `second`, and comes after it. */
  chunkOf(first: CssModule, second: CssModule): Chunk;
}

export interface WarningSettings {
  /** Compares only selectors that share a class, id or tag. */
  relatedOnly: boolean;
  /** Under `order: "exact"`, a conflict always comes from the config. */
  isExact: boolean;
}

/** Warns of each pair of sheets whose changed order can change a computed value. */
export function conflictWarnings(
  compilation: Compilation,
  importOrder: ImportOrder,
  checks: OrderCheck[],
  { relatedOnly, isExact }: WarningSettings,
): Diagnostic[] {
  const wording = new Wording(compilation, importOrder);
  // Wording a warning costs more than finding it, so that waits until it is sure to be shown.
  const found = new Map<Chunk, Map<string, () => Diagnostic>>();
  function note(chunk: Chunk, key: string, word: () => Diagnostic): void {
    if (!found.has(chunk)) found.set(chunk, new Map());
    if (!found.get(chunk)!.has(key)) found.get(chunk)!.set(key, word);
  }

  function disagreement(check: OrderCheck, first: CssModule, second: CssModule): Disagreement {
    const opposite = checks.find(
      ({ sheets }) => sheets.includes(second) && sheets.indexOf(first) > sheets.indexOf(second),
    );
    const otherCause = isExact
      ? "the config gives this chunk one CSS file, whose place in the cascade reverses them"
      : "the other imports of this chunk, taken together, need the opposite order";
    const imports = [
      wording.imports(check, first, second),
      opposite ? wording.imports(opposite, second, first) : otherCause,
    ];
    return { chunk: nameOf(check.chunkOf(first, second)), imports, isExact };
  }

  function noteConflict(check: OrderCheck, { winner, loser }: Conflict): void {
    const pair = `${winner.sheet.identifier()}\n${loser.sheet.identifier()}`;
    note(check.chunkOf(winner.sheet, loser.sheet), pair, () => {
      const rules = { winner: wording.rule(winner), loser: wording.rule(loser) };
      const details = { ...disagreement(check, winner.sheet, loser.sheet), ...rules };
      return diagnose("DECANT_CSS_ORDER_CONFLICT", details, wording.locationOf(loser));
    });
  }

  function noteUnchecked(check: OrderCheck, sheet: CssModule, reason: string): void {
    const { sheets, placeOf } = check;
    const at = sheets.indexOf(sheet);
    const other = sheets.find(
      (each, index) => (index - at) * (placeOf(each) - placeOf(sheet)) < 0,
    )!;
    const [first, second] = placeOf(other) > placeOf(sheet) ? [other, sheet] : [sheet, other];
    note(check.chunkOf(first, second), sheet.identifier(), () => {
      const details = { ...disagreement(check, first, second), reason };
      return diagnose("DECANT_CSS_ORDER_UNCHECKED", details, { file: wording.fileOf(sheet) });
    });
  }

  const analyzed = new Map<CssModule, Declaration[]>();
  function declarationsOf(check: OrderCheck, sheet: CssModule): Declaration[] {
    if (analyzed.has(sheet)) return analyzed.get(sheet)!;
    try {
      const { declarations, unknownRule } = analyzeSheet(sheet);
      analyzed.set(sheet, declarations);
      if (unknownRule && isExact) noteUnchecked(check, sheet, `it has ${unknownRule}`);
    } catch (error) {
      const { message, reason = message } = error as Error & { reason?: string };
      analyzed.set(sheet, []);
      noteUnchecked(check, sheet, reason);
    }
    return analyzed.get(sheet)!;
  }

  // Two rules with one selector make the most telling example, so they are looked for first.
  const groupings = [GROUPINGS.sameSelector, relatedOnly ? GROUPINGS.sharedName : GROUPINGS.any];
  for (const check of checks) {
    const displaced = displacedSheets(check.sheets, check.placeOf);
    const declarations = displaced.map((sheet) => declarationsOf(check, sheet));
    const conflicts = groupings.flatMap((each) => findConflicts(declarations, check.placeOf, each));
    for (const conflict of conflicts) noteConflict(check, conflict);
  }

  return [...found].flatMap(([chunk, all]) => {
    const warnings = [...all.values()].slice(0, MOST_WARNINGS).map((word) => word());
    const count = all.size - warnings.length;
    if (count === 0) return warnings;
    return [...warnings, diagnose("DECANT_CSS_ORDER_MORE", { chunk: nameOf(chunk), count })];
  });
}

function nameOf(chunk: Chunk): string {
  return `"${chunk.name ?? chunk.id}"`;
}
