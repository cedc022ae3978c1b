import type { Diagnostic } from "@decant/core";
import type { Chunk, Compilation } from "webpack";
import type { CssModule } from "../css-module";
import { type Claim, claimsOf } from "./claims";
import { type Clash, displacedSheets, findClashes, KINSHIPS } from "./clashes";
import { diagnose } from "./diagnostics";
import type { ChunkGroup } from "./import-graph";
import { Wording } from "./wording";

const MOST_WARNINGS = 10;

/** A chunk whose `order` is not the one that every user of it asked for. */
interface Conflict {
  chunk: Chunk;
  wishes: { group: ChunkGroup; sheets: CssModule[] }[];
  order: CssModule[];
  relatedOnly: boolean;
}

/** Warns of each pair of sheets whose changed order can change a computed value. */
export function conflictWarnings(compilation: Compilation, conflict: Conflict): Diagnostic[] {
  const { wishes, order, relatedOnly } = conflict;
  const wording = new Wording(compilation);
  const chunk = `"${conflict.chunk.name ?? conflict.chunk.id}"`;
  const places = new Map(order.map((sheet, place) => [sheet, place]));
  const placeOf = (sheet: CssModule): number => places.get(sheet)!;

  /** `group` wanted `first` before `second`, and did not get it. */
  function disagreement(group: ChunkGroup, first: CssModule, second: CssModule): string[] {
    const opponent = wishes.find(
      ({ sheets }) => sheets.includes(second) && sheets.indexOf(first) > sheets.indexOf(second),
    );
    return [
      wording.imports(group, first, second),
      opponent
        ? wording.imports(opponent.group, second, first)
        : "the other imports of this chunk, taken together, need the opposite order",
    ];
  }

  function clashWarning(group: ChunkGroup, { winner, loser }: Clash): Diagnostic {
    const imports = disagreement(group, winner.sheet, loser.sheet);
    const details = { chunk, imports, winner: wording.rule(winner), loser: wording.rule(loser) };
    return diagnose("DECANT_CSS_ORDER_CONFLICT", details, wording.locationOf(loser));
  }

  function uncheckedWarning(
    group: ChunkGroup,
    wanted: CssModule[],
    sheet: CssModule,
    reason: string,
  ): Diagnostic {
    const at = wanted.indexOf(sheet);
    const isSwapped = (other: CssModule, index: number): boolean =>
      (index - at) * (placeOf(other) - placeOf(sheet)) < 0;
    const other = wanted.find(isSwapped)!;
    const [first, second] = placeOf(other) > placeOf(sheet) ? [other, sheet] : [sheet, other];
    const details = { chunk, reason, imports: disagreement(group, first, second) };
    return diagnose("DECANT_CSS_ORDER_UNCHECKED", details, { file: wording.fileOf(sheet) });
  }

  // Wording a warning costs more than finding it, so that waits until it is sure to be shown.
  const found = new Map<string, () => Diagnostic>();
  const claims = new Map<CssModule, Claim[]>();
  for (const { group, sheets } of wishes) {
    const displaced = displacedSheets(sheets, placeOf);
    for (const sheet of displaced) {
      try {
        if (!claims.has(sheet)) claims.set(sheet, claimsOf(sheet));
      } catch (error) {
        const { message, reason = message } = error as Error & { reason?: string };
        claims.set(sheet, []);
        found.set(`${placeOf(sheet)}`, () => uncheckedWarning(group, displaced, sheet, reason));
      }
    }
    const claimed = displaced.map((sheet) => claims.get(sheet)!);
    // Two rules with one selector make the most telling example, so they are looked for first.
    for (const kinship of [
      KINSHIPS.sameSelector,
      relatedOnly ? KINSHIPS.sharedName : KINSHIPS.any,
    ]) {
      for (const clash of findClashes(claimed, placeOf, kinship)) {
        const pair = `${placeOf(clash.winner.sheet)} ${placeOf(clash.loser.sheet)}`;
        if (!found.has(pair)) found.set(pair, () => clashWarning(group, clash));
      }
    }
  }

  const warnings = [...found.values()].slice(0, MOST_WARNINGS).map((word) => word());
  const count = found.size - warnings.length;
  if (count > 0) warnings.push(diagnose("DECANT_CSS_ORDER_MORE", { chunk, count }));
  return warnings;
}
