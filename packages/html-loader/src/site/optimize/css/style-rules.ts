import { memoizeWeakly } from "@decant/core";
import type { Rule } from "./rules";
import { parseSelectors, type Selector, unnested } from "./selectors";

/** The at-rules that a rule stands in. */
export interface Scope {
  readonly media: readonly string[];
  /** In `@supports`, `@container` or the like, which may not hold. */
  readonly isConditional: boolean;
  /** Empty outside of layers. */
  readonly layer: string;
}

/** A block of declarations, with the selectors that it has once nesting is undone. */
export interface StyleRule extends Scope {
  readonly rule: Rule;
  readonly selectors: readonly Selector[];
}

/** At-rules that hold style rules. */
export const GROUPING = /^(?:media|supports|layer|container|scope|starting-style)$/;

export const TOP_SCOPE: Scope = { media: [], isConditional: false, layer: "" };

export function scopeInside(outer: Scope, { atKeyword, prelude, start }: Rule): Scope {
  if (atKeyword === "media") return { ...outer, media: [...outer.media, prelude] };
  if (atKeyword === "layer")
    return { ...outer, layer: `${outer.layer}.${prelude || `(${start})`}` };
  return { ...outer, isConditional: true };
}

function collect(rule: Rule, outer: Scope, outerList: string | undefined): StyleRule[] {
  const { atKeyword, prelude } = rule;
  if (atKeyword !== undefined && !GROUPING.test(atKeyword)) return [];
  const ownList = outerList === undefined ? prelude : unnested(prelude, outerList);
  const list = atKeyword ? outerList : ownList;
  const scope = atKeyword ? scopeInside(outer, rule) : outer;
  const inner = rule.rules.flatMap((nested) => collect(nested, scope, list));
  if (list === undefined || rule.declarations.length === 0) return inner;
  // A browser drops the whole rule for one selector that it does not know.
  const isConditional = scope.isConditional || list.includes(":-");
  return [
    {
      media: scope.media,
      layer: scope.layer,
      isConditional,
      rule,
      selectors: parseSelectors(list),
    },
    ...inner,
  ];
}

/** The style rules of a sheet, in order. */
export const styleRulesOf = memoizeWeakly((sheet: Rule): StyleRule[] =>
  sheet.rules.flatMap((rule) => collect(rule, TOP_SCOPE, undefined)),
);
