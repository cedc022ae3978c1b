import { unescapeCss } from "@decant/core";
import type { AtRule } from "postcss";
import type { CssModule } from "../../../css-module";
import type { Range } from "./target";
import { wordsOf } from "./values";

/** What an at-rule such as `@keyframes` defines. Of two with one name, the later wins. */
export interface Definition {
  /** A font face has one for each weight and style that it serves. */
  names: string[];
  value: string;
  codePoints?: Range[];
}

const NAMED =
  /^(?:keyframes|property|counter-style|font-palette-values|position-try|function|color-profile|custom-media)$/;
/** Any two of these can apply together, whatever follows the keyword. */
const UNNAMED = /^(?:page|view-transition|font-feature-values)$/;
const WEIGHT_KEYWORDS: Record<string, number> = { normal: 400, bold: 700 };
const WEIGHT_STEPS = Array.from({ length: 11 }, (_, index) => index * 100);

const unquoted = (text: string): string => unescapeCss(text).replace(/["']/g, "");

/** Nothing for an at-rule of another kind. */
export function definitionOf(rule: AtRule, sheet: CssModule): Definition | undefined {
  const kind = rule.name.toLowerCase().replace(/^-\w+-/, "");
  if (kind !== "font-face" && !NAMED.test(kind) && !UNNAMED.test(kind)) return undefined;
  const lines = [`@${rule.name} ${rule.params}`];
  const descriptors = new Map<string, string[]>();
  rule.walk((node) => {
    if (node.type === "rule") lines.push(node.selectors.join());
    if (node.type === "atrule") lines.push(`@${node.name} ${node.params}`);
    if (node.type !== "decl") return;
    const text = wordsOf(node, sheet).join(" ");
    const name = unescapeCss(node.prop).toLowerCase();
    lines.push(`${node.prop}:${text}${node.important ? "!" : ""}`);
    descriptors.set(name, [...(descriptors.get(name) ?? []), text.toLowerCase()]);
  });
  const value = lines.join(";");
  if (kind === "font-face") return { ...faceOf(descriptors), value };
  const name = NAMED.test(kind) ? unquoted(rule.params).split(/[\s(]/)[0] : "";
  return { names: [`@${kind} ${name}`.trim()], value };
}

/**
 * Order decides between the faces of a family only where they serve the same text.
 * https://www.w3.org/TR/css-fonts-4/#font-style-matching
 */
function faceOf(descriptors: Map<string, string[]>): Omit<Definition, "value"> {
  const valuesOf = (name: string): string[] => descriptors.get(name) ?? ["normal"];
  const weights = valuesOf("font-weight").flatMap(weightsIn);
  const styles = valuesOf("font-style").flatMap((style) => {
    if (style === "normal") return ["normal"];
    return style === "italic" ? ["italic"] : ["normal", "italic"];
  });
  const names = valuesOf("font-family").flatMap((family) =>
    styles.flatMap((style) =>
      weights.map((weight) => `@font-face ${unquoted(family)} ${style} ${weight}`),
    ),
  );
  return { names, codePoints: codePointsIn(valuesOf("unicode-range").join()) };
}

/** The multiples of 100 around a weight or a range of weights; all of them if it is not understood. */
function weightsIn(text: string): number[] {
  const ends = text.split(" ").map((word) => WEIGHT_KEYWORDS[word] ?? Number(word));
  if (!ends.every((end) => end >= 1 && end <= 1000)) return WEIGHT_STEPS;
  const [lightest, boldest] = [Math.min(...ends), Math.max(...ends)];
  return WEIGHT_STEPS.filter((step) => step > lightest - 100 && step < boldest + 100);
}

/** Nothing, which stands for all code points, if the text is not understood. */
function codePointsIn(text: string): Range[] | undefined {
  const ranges: Range[] = [];
  for (const item of text.split(",")) {
    const [, first, last = first] = /^u\+([\da-f?]{1,6})(?:-([\da-f]{1,6}))?$/.exec(item) ?? [];
    if (!first || !last) return undefined;
    ranges.push([
      parseInt(first.replaceAll("?", "0"), 16),
      parseInt(last.replaceAll("?", "f"), 16),
    ]);
  }
  return ranges;
}
