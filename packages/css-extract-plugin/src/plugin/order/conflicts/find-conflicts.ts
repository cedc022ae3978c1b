import { getOrInsert } from "@decant/core";
import type { CssModule } from "../../../css-module";
import type { Declaration } from "./declarations";
import { physicalSlotsOf } from "./longhands";
import { keyOfTarget, targetsOverlap } from "./target";

/** Two declarations that only order decides between. `loser` was imported later, yet comes first. */
export interface Conflict {
  winner: Declaration;
  loser: Declaration;
}

/** A sheet's position in the output. */
export type PlaceOf = (sheet: CssModule) => number;

/**
 * Declarations of one property and precedence. For each target it keeps the one that stands last in
 * the output, and the last with another value: one of the two differs from any new value.
 */
type Bucket = Map<string, Declaration[]>;

/** The sheets of `imported` that changed places with another. Only they need to be parsed. */
export function displacedSheets(imported: CssModule[], placeOf: PlaceOf): CssModule[] {
  const displaced = new Set<CssModule>();
  let latest = -1;
  for (const sheet of imported) {
    if (placeOf(sheet) < latest) displaced.add(sheet);
    else latest = placeOf(sheet);
  }
  let earliest = Infinity;
  for (const sheet of imported.toReversed()) {
    if (placeOf(sheet) > earliest) displaced.add(sheet);
    else earliest = placeOf(sheet);
  }
  return imported.filter((sheet) => displaced.has(sheet));
}

/** Replaces each `all` declaration with one for every property that these sheets set. */
function expandAll(sheets: Declaration[][]): Declaration[][] {
  const properties = new Set(sheets.flat().map(({ property }) => property));
  if (!properties.has("all")) return sheets;
  const reset = [...properties].filter((name) => !/^(?:--|@|direction$|unicode-bidi$)/.test(name));
  const expand = (declaration: Declaration): Declaration[] =>
    declaration.property === "all"
      ? reset.map((property) => ({ ...declaration, property }))
      : [declaration];
  return sheets.map((declarations) => declarations.flatMap(expand));
}

/** Two declarations are compared only if this gives them a key in common. */
export type Grouping = (declaration: Declaration) => string[];

export const GROUPINGS = {
  sameSelector: ({ selector }) => [selector.text],
  // A selector such as `:root` has no class, id or tag, so its text stands in.
  sharedName: ({ selector }) => (selector.names.length > 0 ? selector.names : [selector.text]),
  any: () => [""],
} satisfies Record<string, Grouping>;

/**
 * Takes the declarations of each sheet, in import order, and gives at most one conflict for each
 * sheet. It compares no pairs of sheets, so its cost is linear.
 */
export function findConflicts(
  sheets: Declaration[][],
  placeOf: PlaceOf,
  grouping: Grouping,
): Conflict[] {
  const buckets = new Map<string, Bucket>();
  const bucketsOf = (declaration: Declaration): Bucket[] =>
    physicalSlotsOf(declaration.property).flatMap((slot) =>
      grouping(declaration).map((group) => {
        const key = `${declaration.precedence}\n${slot}\n${group}`;
        return getOrInsert(buckets, key, () => new Map());
      }),
    );

  const conflicts: Conflict[] = [];
  for (const declarations of expandAll(sheets)) {
    const entries = declarations.flatMap((declaration) =>
      bucketsOf(declaration).map((bucket) => ({ declaration, bucket })),
    );
    for (const { declaration: loser, bucket } of entries) {
      const winner = winnerOver(loser, bucket, placeOf);
      if (!winner) continue;
      conflicts.push({ winner, loser });
      break;
    }
    for (const { declaration, bucket } of entries) addTo(bucket, declaration, placeOf);
  }
  return conflicts;
}

function winnerOver(loser: Declaration, bucket: Bucket, placeOf: PlaceOf): Declaration | undefined {
  for (const kept of bucket.values()) {
    const other = kept.find(({ value }) => value !== loser.value);
    const comesLater = other && placeOf(other.sheet) > placeOf(loser.sheet);
    if (comesLater && targetsOverlap(other.target, loser.target)) return other;
  }
  return undefined;
}

function addTo(bucket: Bucket, declaration: Declaration, placeOf: PlaceOf): void {
  const key = keyOfTarget(declaration.target);
  const candidates = [declaration, ...(bucket.get(key) ?? [])];
  const [last, ...others] = candidates.sort((a, b) => placeOf(b.sheet) - placeOf(a.sheet));
  const lastDifferent = others.find(({ value }) => value !== last!.value);
  bucket.set(key, lastDifferent ? [last!, lastDifferent] : [last!]);
}
