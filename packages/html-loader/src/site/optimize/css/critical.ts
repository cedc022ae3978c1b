import { removeCssSpace } from "@decant/core";
import { inlineCss } from "../../render/inline";
import type { Sheet, Styling } from "../page/sheets";
import type { Cascade } from "./cascade";
import { allRulesIn, familyOf, type Rule } from "./rules";
import { GROUPING } from "./style-rules";

/** A page may be read in another encoding than its sheets are. */
const asAscii = (css: string): string =>
  css.replace(/\\?([^\0-\x7f])|\\./gsu, (found, character?: string) =>
    character ? `\\${character.codePointAt(0)!.toString(16)} ` : found,
  );

/** The part of each sheet that a page needs before it is used: the rules that may match something. */
export class CriticalCss {
  private readonly needed: ReadonlySet<Rule>;
  /** Where the names of fonts and of animations may stand. */
  private readonly values: string;

  constructor({ rules, matcher }: Cascade, html: string) {
    const needed = rules.filter(({ selectors }) =>
      selectors.some((one) => matcher.matchesAny(one)),
    );
    this.needed = new Set(needed.map(({ rule }) => rule));
    const declarations = needed.flatMap(({ rule }) => rule.declarations);
    this.values = (declarations.map(({ value }) => value).join() + html).toLowerCase();
  }

  /** The text for a `<style>` that stands in for a link. An `@import` from another host stays one. */
  of({ sheets, unread }: Styling): string {
    const print = (sheet: Sheet): string => {
      const rules = sheet.rules.rules.filter(
        ({ atKeyword }) => atKeyword !== "import" || unread.length > 0,
      );
      const css = inlineCss(rules.map((rule) => this.print(rule, sheet.text)).join(""), sheet.href);
      return sheet.wrappers.reduceRight((inner, wrapper) => `${wrapper}{${inner}}`, css);
    };
    // A sheet's opening `@layer a, b;` comes before the layers of the sheets that it imports.
    const { text, scan } = sheets.at(-1)!;
    const order =
      sheets.length > 1 ? scan.layers.map(({ start, end }) => text.slice(start, end)) : [];
    return asAscii(removeCssSpace([...order, ...sheets.map(print)].join("")));
  }

  private print(rule: Rule, text: string): string {
    const { atKeyword, prelude, opening } = rule;
    const whole = text.slice(rule.start, rule.end);
    if (atKeyword === undefined) {
      const isNeeded = (one: Rule): boolean => this.needed.has(one) || one.atKeyword === "layer";
      return allRulesIn(rule).some(isNeeded) ? whole : "";
    }
    if (atKeyword === "font-face") return this.values.includes(familyOf(rule)) ? whole : "";
    if (atKeyword.endsWith("keyframes"))
      return this.values.includes(prelude.replace(/["']/g, "").toLowerCase()) ? whole : "";
    if (opening === undefined || atKeyword === "scope" || !GROUPING.test(atKeyword)) return whole;
    const inner = rule.rules.map((nested) => this.print(nested, text)).join("");
    // An empty layer still takes its place in the order of layers.
    return inner || atKeyword === "layer" ? `${text.slice(rule.start, opening)}{${inner}}` : "";
  }
}
