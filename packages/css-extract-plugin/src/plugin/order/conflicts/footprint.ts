import type { CssModule } from "../../../css-module";
import { analyzeSheet, type Declaration, type SheetAnalysis } from "./declarations";
import { GROUPINGS, type Grouping } from "./find-conflicts";
import { isLogical } from "./longhands";
import { ANY_MEDIA } from "./media";
import { isKnownLonghand, logicalGroupOf } from "./properties";
import { keyOfTarget, type Target, targetsOverlap } from "./target";

interface Entry {
  target: Target;
  /** `undefined` where the sheets give it several values, so that it differs from any. */
  value: string | undefined;
}

/** Past this many targets for one property, they count as one. That keeps comparisons cheap. */
const MOST_TARGETS = 256;
const ANY_TARGET: Target = { tag: "", id: "", media: ANY_MEDIA };
const ANY_TARGET_KEY = keyOfTarget(ANY_TARGET);

/**
 * Properties with different names can set the same thing. Each such pair gets a key in common, with
 * values that differ, so that one comparison serves for all kinds of conflict.
 */
function keysAndValues({ property, value }: Declaration): [key: string, value: string][] {
  if (/^(?:--|@)/.test(property)) return [[property, value]];
  // A property that we do not know may be a shorthand for any other, as `all` is.
  if (property === "all" || !isKnownLonghand(property)) return [["any", `${property}: ${value}`]];
  const pairs: [string, string][] = [
    [property, value],
    ["any", "known"],
  ];
  // In some writing mode, each logical property is each physical one of its group.
  const group = logicalGroupOf(property);
  if (group) pairs.push([`group ${group}`, isLogical(property) ? "logical" : "physical"]);
  return pairs;
}

/**
 * What some sheets set, in enough detail to tell that they can swap places with others. The cascade
 * depends on that answer, so whatever is not understood conflicts with everything.
 */
export class Footprint {
  private conflictsWithAll = false;
  /** By precedence and property, then by target. */
  private readonly entries = new Map<string, Map<string, Entry>>();

  /** With `relatedOnly`, selectors that share no class, id or tag are taken not to conflict. */
  static of(sheet: CssModule, relatedOnly = false): Footprint {
    const footprint = new Footprint();
    try {
      footprint.addAnalysis(
        analyzeSheet(sheet),
        relatedOnly ? GROUPINGS.sharedName : GROUPINGS.any,
      );
    } catch {
      // A browser recovers from bad syntax, and we cannot tell with what result.
      footprint.conflictsWithAll = true;
    }
    return footprint;
  }

  add(other: Footprint): void {
    this.conflictsWithAll ||= other.conflictsWithAll;
    for (const [key, targets] of other.entries) {
      for (const [targetKey, entry] of targets) this.set(key, targetKey, entry);
    }
  }

  conflictsWith(other: Footprint): boolean {
    if (this.conflictsWithAll || other.conflictsWithAll) return true;
    if (other.entries.size < this.entries.size) return other.conflictsWith(this);
    for (const [key, targets] of this.entries) {
      for (const theirs of other.entries.get(key)?.values() ?? []) {
        for (const ours of targets.values()) {
          const isSame = ours.value !== undefined && ours.value === theirs.value;
          if (!isSame && targetsOverlap(ours.target, theirs.target)) return true;
        }
      }
    }
    return false;
  }

  private addAnalysis(
    { declarations, layers, unknownRule }: SheetAnalysis,
    grouping: Grouping,
  ): void {
    this.conflictsWithAll = unknownRule !== undefined;
    for (const declaration of declarations) {
      const { precedence, target } = declaration;
      const targetKey = keyOfTarget(target);
      const groups = grouping(declaration);
      for (const [key, value] of keysAndValues(declaration)) {
        for (const group of groups)
          this.set(`${precedence}\n${key}\n${group}`, targetKey, { target, value });
      }
    }
    if (layers.length === 0) return;
    // Layers rank by first mention, so two sheets can swap only if they mention the same ones.
    const mentions = new Set(layers.map(({ name, conditions }) => conditions + name));
    this.set("layers", ANY_TARGET_KEY, { target: ANY_TARGET, value: [...mentions].join() });
  }

  private set(key: string, targetKey: string, entry: Entry): void {
    const targets = this.entries.get(key) ?? new Map<string, Entry>();
    this.entries.set(key, targets);
    const earlier = targets.get(targetKey);
    const isMixed = earlier && earlier.value !== entry.value;
    targets.set(targetKey, isMixed ? { ...entry, value: undefined } : entry);
    if (targets.size <= MOST_TARGETS) return;
    targets.clear();
    targets.set(ANY_TARGET_KEY, { target: ANY_TARGET, value: undefined });
  }
}
