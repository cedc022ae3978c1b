import { forEachCssItem, type Span } from "@decant/core";

export interface Declaration extends Span {
  /** In lower case, unless it is a custom property. */
  readonly property: string;
  readonly value: string;
  readonly isImportant: boolean;
}

/** A rule with its block or its semicolon. A whole sheet is one too, with no prelude. */
export interface Rule extends Span {
  /** An at-rule's name, in lower case. */
  readonly atKeyword?: string;
  /** The selectors, or what follows the at-keyword. */
  readonly prelude: string;
  /** Where the "{" is, if it has a block. */
  readonly opening?: number;
  readonly declarations: Declaration[];
  readonly rules: Rule[];
}

/** Blocks below this depth are not looked into. */
const DEEPEST = 32;
const COMMENT_OR_STRING = /\/\*[^]*?(?:\*\/|$)|"[^"\n]*"?|'[^'\n]*'?|\\[^]/g;

function withoutComments(css: string): string {
  if (!css.includes("/*")) return css.trim();
  return css.replace(COMMENT_OR_STRING, (found) => (found.startsWith("/*") ? "" : found)).trim();
}

function ruleOf(item: string, start: number, end: number, opening?: number): Rule {
  const [keyword = ""] = /^@[\w-]*/.exec(item) ?? [];
  const atKeyword = keyword ? keyword.slice(1).toLowerCase() : undefined;
  const prelude = item.slice(keyword.length).trim();
  return { atKeyword, prelude, start, end, opening, declarations: [], rules: [] };
}

function declarationOf(item: string, start: number, end: number): Declaration {
  const colon = item.indexOf(":");
  const name = item.slice(0, colon).trim();
  const written = item.slice(colon + 1);
  const value = written.replace(/!\s{0,9}important$/i, "");
  const property = name.startsWith("--") ? name : name.toLowerCase();
  return { property, value: value.trim(), isImportant: value !== written, start, end };
}

/** The rules of a sheet, or the declarations of a `style` attribute. */
export function parseRules(css: string): Rule {
  const sheet = ruleOf("", 0, css.length);
  const open = [sheet];
  forEachCssItem(css, ({ first, end, terminator, depth }) => {
    const parent = open[depth];
    if (!parent) return;
    const item = withoutComments(css.slice(first, end));
    if (terminator === "{") {
      const rule = ruleOf(item, first, css.length, end);
      parent.rules.push(rule);
      if (depth < DEEPEST) open[depth + 1] = rule;
    } else if (item.startsWith("@")) {
      parent.rules.push(ruleOf(item, first, terminator === ";" ? end + 1 : end));
    } else if (item.includes(":")) {
      parent.declarations.push(declarationOf(item, first, end));
    }
    if (terminator === "}" && depth > 0) parent.end = end + 1;
  });
  return sheet;
}

/** A rule and all the rules inside it. */
export function allRulesIn(rule: Rule): Rule[] {
  return [rule, ...rule.rules.flatMap(allRulesIn)];
}

export function valueIn({ declarations }: Rule, property: string): string | undefined {
  return declarations.findLast((declaration) => declaration.property === property)?.value;
}

/** A `@font-face` rule's family, in lower case. */
export const familyOf = (face: Rule): string =>
  (valueIn(face, "font-family") ?? "").replace(/["']/g, "").toLowerCase();
