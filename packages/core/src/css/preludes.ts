import type { Span } from "../text/holes";
import { type CssValue, cssValues, significantCssValues } from "./component-values";
import { unescapeCss } from "./tokens";

/** The URL that a string, `url(a)` or `url("a")` holds. Nothing for any other value. */
export function urlValueOf(text: string, value: CssValue | undefined): CssValue | undefined {
  if (value?.type === "string" || value?.type === "url") return value;
  if (value?.type !== "function" || value.name !== "url") return undefined;
  const [argument, modifier] = significantCssValues(text, value.inside);
  return argument?.type === "string" && !modifier ? argument : undefined;
}

/**
 * The names in the prelude of `@layer`, each as its unescaped parts: `a.b, c` gives
 * `[["a", "b"], ["c"]]`. Nothing if a browser would drop the rule.
 * https://www.w3.org/TR/css-cascade-5/#typedef-layer-name
 */
export function layerNames(text: string, prelude?: Span): string[][] | undefined {
  const names: string[][] = [[]];
  let shape = "";
  for (const { type, name, start, end } of cssValues(text, prelude)) {
    if (type === "comment") continue;
    if (type === "ident") names.at(-1)!.push(unescapeCss(text.slice(start, end)));
    else if (name === ",") names.push([]);
    else if (type !== "space" && name !== ".") return undefined;
    shape += type === "ident" ? "a" : type === "space" ? " " : name;
  }
  if (shape.trim() === "") return [];
  const isName = (part: string): boolean => /^a(?:\.a)*$/.test(part.trim());
  return shape.split(",").every(isName) ? names : undefined;
}

/** One query of a media query list: https://www.w3.org/TR/mediaqueries-4/#mq-syntax */
export interface MediaQuery {
  /** Whether `not` stands before the type. It negates the type and the condition together. */
  isNegated: boolean;
  /** In lower case, and "all" where the query names none. */
  type: string;
  /** Conditions that all have to hold, each in brackets: `["(color)", "((a) or (b))"]`. */
  conditions: string[];
}

const KEYWORD_SHAPES: Record<string, string> = { not: "!", only: "o", and: "&", or: "|" };
const QUERY_SHAPE = /^(?:[!o]?t(?:&(?:!c|c(?:&c)*))?|!c|c(?:&c)*|c(?:\|c)*)$/;

/** A letter for each value, so that a pattern can check the grammar: t is a type, c a condition. */
function shapeOf({ type, name }: CssValue): string {
  if (type === "function" || (type === "block" && name === "(")) return "c";
  if (type !== "ident" || name === "layer") return "?";
  return Object.hasOwn(KEYWORD_SHAPES, name) ? KEYWORD_SHAPES[name]! : "t";
}

function mediaQueryOf(text: string, values: CssValue[]): MediaQuery | undefined {
  const shape = values.map(shapeOf).join("");
  if (!QUERY_SHAPE.test(shape)) return undefined;
  const terms = values
    .filter((_, index) => shape[index] === "c")
    .map(({ start, end }) => text.slice(start, end));
  let conditions = terms;
  if (shape.includes("!c")) conditions = [`(not ${terms[0]})`];
  if (shape.includes("|")) conditions = [`(${terms.join(" or ")})`];
  const type = values[shape.indexOf("t")]?.name ?? "all";
  return { isNegated: shape.startsWith("!t"), type, conditions };
}

/** The queries of a media query list. Malformed ones match nothing, and are left out. */
export function mediaQueries(text: string): MediaQuery[] {
  const groups: CssValue[][] = [[]];
  for (const value of significantCssValues(text)) {
    if (value.type === "delimiter" && value.name === ",") groups.push([]);
    else groups.at(-1)!.push(value);
  }
  const isEmpty = groups.length === 1 && groups[0]!.length === 0;
  if (isEmpty) return [{ isNegated: false, type: "all", conditions: [] }];
  return groups.flatMap((values) => mediaQueryOf(text, values) ?? []);
}
