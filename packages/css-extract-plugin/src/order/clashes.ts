import type { CssModule } from "../css-module";
import type { Claim } from "./claims";
import { mediaOverlap } from "./media";

/** Two claims that order alone decides between. `loser` was imported later, yet comes first. */
export interface Clash {
  winner: Claim;
  loser: Claim;
}

/** The two leading claims on one slot, for each kind of element and medium. */
type Contest = Map<string, Claim[]>;

type PlaceOf = (sheet: CssModule) => number;

/** The sheets of `wanted` that changed places with another. Only they need to be parsed. */
export function displacedSheets(wanted: CssModule[], placeOf: PlaceOf): CssModule[] {
  const displaced = new Set<CssModule>();
  let latest = -1;
  for (const sheet of wanted) {
    if (placeOf(sheet) < latest) displaced.add(sheet);
    else latest = placeOf(sheet);
  }
  let earliest = Infinity;
  for (const sheet of wanted.toReversed()) {
    if (placeOf(sheet) > earliest) displaced.add(sheet);
    else earliest = placeOf(sheet);
  }
  return wanted.filter((sheet) => displaced.has(sheet));
}

function canMeet(a: Claim, b: Claim): boolean {
  const agree = (part: "tag" | "id"): boolean =>
    !a.selector[part] || !b.selector[part] || a.selector[part] === b.selector[part];
  return agree("tag") && agree("id") && mediaOverlap(a.media, b.media);
}

/** `all` sets every property that these sheets could argue about. */
function expandAll(sheets: Claim[][]): Claim[][] {
  const slots = new Set(sheets.flatMap((claims) => claims.map(({ slot }) => slot)));
  if (!slots.has("all")) return sheets;
  const reset = [...slots].filter((slot) => !/^(?:--|@|direction$|unicode-bidi$)/.test(slot));
  const expand = (claim: Claim): Claim[] =>
    claim.slot === "all" ? reset.map((slot) => ({ ...claim, slot })) : [claim];
  return sheets.map((claims) => claims.flatMap(expand));
}

/** What two claims must have in common to be compared. A claim may have several such keys. */
export type Kinship = (claim: Claim) => string[];

export const KINSHIPS = {
  sameSelector: ({ selector }) => [selector.text],
  // Selectors such as `:root` have no names, and are related to their like.
  sharedName: ({ selector }) => (selector.names.length > 0 ? selector.names : [selector.text]),
  any: () => [""],
} satisfies Record<string, Kinship>;

/**
 * Goes through the claims of each sheet, in the order that was asked for, and gives at most one clash
 * for each sheet. No pairs of sheets are compared. For each kind of claim it is enough to remember
 * the one that stands last in the file, and the last with another value: one of the two differs
 * from any new value.
 */
export function findClashes(sheets: Claim[][], placeOf: PlaceOf, kinship: Kinship): Clash[] {
  const contests = new Map<string, Contest>();
  const contestsOf = (claim: Claim): Contest[] =>
    kinship(claim).map((kin) => {
      const key = `${claim.tier}\n${claim.slot}\n${kin}`;
      if (!contests.has(key)) contests.set(key, new Map());
      return contests.get(key)!;
    });

  const clashes: Clash[] = [];
  for (const claims of expandAll(sheets)) {
    const entries = claims.flatMap((claim) =>
      contestsOf(claim).map((contest) => ({ claim, contest })),
    );
    for (const { claim: loser, contest } of entries) {
      const winner = winnerOver(loser, contest, placeOf);
      if (!winner) continue;
      clashes.push({ winner, loser });
      break;
    }
    for (const { claim, contest } of entries) enter(contest, claim, placeOf);
  }
  return clashes;
}

function winnerOver(claim: Claim, contest: Contest, placeOf: PlaceOf): Claim | undefined {
  for (const leaders of contest.values()) {
    const rival = leaders.find(({ value }) => value !== claim.value);
    if (rival && placeOf(rival.sheet) > placeOf(claim.sheet) && canMeet(rival, claim)) return rival;
  }
  return undefined;
}

function enter(contest: Contest, claim: Claim, placeOf: PlaceOf): void {
  const { selector, media } = claim;
  const kind = [selector.tag, selector.id, media.type, media.minWidth, media.maxWidth].join(" ");
  const rivals = [claim, ...(contest.get(kind) ?? [])];
  const [last, ...others] = rivals.sort((a, b) => placeOf(b.sheet) - placeOf(a.sheet));
  const runnerUp = others.find(({ value }) => value !== last!.value);
  contest.set(kind, runnerUp ? [last!, runnerUp] : [last!]);
}
