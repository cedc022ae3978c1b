import type { Condition } from "../css-module";

const KINDS = ["layer", "media", "supports"] as const;

function opening(kind: keyof Condition, value: string): string {
  if (kind === "supports") return `@supports (${value}) {`;
  return value ? `@${kind} ${value} {` : `@${kind} {`;
}

/**
 * The at-rules that put a block under its conditions. Only layers care how they nest, so the
 * outermost condition of each kind goes outside, on lines of its own, as css-loader arranges them.
 */
export function wrapperOf(conditions: readonly Condition[]): {
  outer: Condition;
  before: string;
  after: string;
} {
  const outer: Condition = {};
  let before = "";
  let after = "";
  for (const condition of conditions.toReversed()) {
    for (const kind of KINDS) {
      if (condition[kind] === undefined) continue;
      if (outer[kind] !== undefined) {
        before = opening(kind, outer[kind]) + before;
        after += "}";
      }
      outer[kind] = condition[kind];
    }
  }
  after += "\n";
  for (const kind of KINDS) {
    if (outer[kind] === undefined) continue;
    before = `${opening(kind, outer[kind])}\n${before}`;
    after += "}\n";
  }
  return { outer, before, after };
}

/** One condition that means both, where `@import` can say it. */
function merge(outer: Condition, inner: Condition): Condition | undefined {
  const hasTwoLayers = outer.layer !== undefined && inner.layer !== undefined;
  if (outer.media && inner.media && outer.media !== inner.media) return undefined;
  if (hasTwoLayers && !(outer.layer && inner.layer)) return undefined;
  return {
    layer: hasTwoLayers ? `${outer.layer}.${inner.layer}` : (outer.layer ?? inner.layer),
    supports:
      outer.supports && inner.supports
        ? `(${outer.supports}) and (${inner.supports})`
        : (outer.supports ?? inner.supports),
    media: outer.media ?? inner.media,
  };
}

function withCondition(rule: string, { layer, supports, media }: Condition): string {
  const words = [
    rule.slice(0, -1),
    layer !== undefined && (layer ? `layer(${layer})` : "layer"),
    supports && `supports(${supports})`,
    media,
  ];
  return `${words.filter(Boolean).join(" ")};`;
}

/** An `@import` rule under conditions. Two that cannot be merged nest through a data URL. */
export function conditionalImport(bareRule: string, conditions: readonly Condition[]): string {
  let rule = bareRule;
  let inner: Condition = {};
  for (const outer of conditions.toReversed()) {
    const merged = merge(outer, inner);
    if (!merged) {
      const sheet = Buffer.from(withCondition(rule, inner)).toString("base64");
      rule = `@import url("data:text/css;charset=utf-8;base64,${sheet}");`;
    }
    inner = merged ?? outer;
  }
  return withCondition(rule, inner);
}
