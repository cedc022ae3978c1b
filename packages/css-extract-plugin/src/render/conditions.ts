import type { Condition } from "../css-module";
import { intersectMedia } from "./media";

/** In the order in which one `@import` nests them. */
const KINDS = ["supports", "media", "layer"] as const;

/** One at-rule around a block. */
interface Wrapper {
  kind: keyof Condition;
  value: string;
}

function opening({ kind, value }: Wrapper): string {
  if (kind === "supports") return `@supports (${value}) {`;
  return value ? `@${kind} ${value} {` : `@${kind} {`;
}

function wrappersOf(conditions: readonly Condition[]): Wrapper[] {
  return conditions.flatMap((condition) =>
    KINDS.flatMap((kind) => {
      const value = condition[kind];
      return value === undefined ? [] : { kind, value };
    }),
  );
}

/**
 * How css-loader nests them, outermost first. It has room for one condition of each kind, and wraps
 * the text in an inner one only when an outer import brings another of the same kind.
 */
function nestAsCssLoader(wrappers: Wrapper[]): { outer: Wrapper[]; inner: Wrapper[] } {
  const outermost = new Map<string, Wrapper>();
  const inner: Wrapper[] = [];
  for (const wrapper of wrappers.toReversed()) {
    const displaced = outermost.get(wrapper.kind);
    if (displaced) inner.unshift(displaced);
    outermost.set(wrapper.kind, wrapper);
  }
  return { outer: KINDS.flatMap((kind) => outermost.get(kind) ?? []), inner };
}

/** A layer that gets outside one of its conditions is declared even where that condition fails. */
function movesLayerOut(wrappers: Wrapper[], nested: Wrapper[]): boolean {
  const depths = new Map(nested.map((wrapper, depth) => [wrapper, depth]));
  let deepest = -1;
  for (const wrapper of wrappers) {
    const depth = depths.get(wrapper)!;
    if (wrapper.kind === "layer" && depth < deepest) return true;
    deepest = Math.max(deepest, depth);
  }
  return false;
}

/** The at-rules that put a block under its conditions: css-loader's, wherever those are right. */
export function wrapperOf(conditions: readonly Condition[]): {
  /** The outermost condition of each kind. */
  outer: Condition;
  before: string;
  after: string;
} {
  if (conditions.length === 0) return { outer: {}, before: "", after: "\n" };
  const wrappers = wrappersOf(conditions);
  const { outer, inner } = nestAsCssLoader(wrappers);
  const isWrong = movesLayerOut(wrappers, [...outer, ...inner]);
  const [onOwnLines, inline] = isWrong ? [wrappers, []] : [outer, inner];
  return {
    outer: Object.fromEntries(outer.map(({ kind, value }) => [kind, value])),
    before: [...onOwnLines.map(opening), inline.map(opening).join("")].join("\n"),
    after: `${"}".repeat(inline.length)}\n${"}\n".repeat(onOwnLines.length)}`,
  };
}

/** An `@import` rule with all of `conditions` at once. Of nested layers, each must have a name. */
export function conditionalImport(bareRule: string, conditions: readonly Condition[]): string {
  const valuesOf = (kind: keyof Condition): string[] =>
    conditions.flatMap((condition) => condition[kind] ?? []);
  const layers = valuesOf("layer");
  const tests = valuesOf("supports");
  const test = tests.length > 1 ? tests.map((each) => `(${each})`).join(" and ") : tests[0];
  const words = [
    bareRule.slice(0, -1),
    layers.length > 0 && (layers[0] ? `layer(${layers.join(".")})` : "layer"),
    test !== undefined && `supports(${test})`,
    intersectMedia(valuesOf("media")),
  ];
  return `${words.filter(Boolean).join(" ")};`;
}
