import { getOrInsert, groupBy, memoize } from "@decant/core";
import type { Element } from "../page/document";
import type { Sheet, Styling } from "../page/sheets";
import { holdsAt } from "./lengths";
import { type Matcher, NO, YES } from "./matcher";
import { type Declaration, parseRules } from "./rules";
import { compoundsOf, isPseudoElement, type Selector, specificityOf } from "./selectors";
import { type Scope, scopeInside, type StyleRule, styleRulesOf, TOP_SCOPE } from "./style-rules";

/** A style rule as it stands in one page. */
export interface PageRule extends StyleRule {
  readonly sheet: Sheet;
}

/** A declaration that applies to an element, or may. */
export interface Applied extends Declaration, Scope {
  /** Its selector matches for certain. */
  readonly isMatched: boolean;
  readonly specificity: number;
  readonly order: number;
  /** Nothing for a `style` attribute. */
  readonly sheet?: Sheet;
}

const IN_ATTRIBUTE = Infinity;

/** The property that decides what another spelling of it does, where text runs in rows. */
const physical = (property: string): string =>
  property
    .replace(/^-webkit-/, "")
    .replace(/^(min-|max-)?inline-size$/, "$1width")
    .replace(/^(min-|max-)?block-size$/, "$1height")
    .replace(/^background$/, "background-image");

function scopeOf({ attributes }: Element, { wrappers }: Sheet): Scope {
  const media = attributes.get("media");
  const preludes = [...(media ? [`@media ${media}`] : []), ...wrappers];
  const scope = preludes
    .map((one) => parseRules(`${one}{}`).rules[0]!)
    .reduce(scopeInside, TOP_SCOPE);
  const maySwitch = ["title", "disabled", "onload"].some((name) => attributes.has(name));
  return { ...scope, isConditional: scope.isConditional || maySwitch };
}

/** The rules of a page's sheets that may match something in it, in order. */
export function liveRulesOf(stylings: readonly Styling[], matcher: Matcher): PageRule[] {
  return stylings.flatMap(({ element, sheets }) =>
    sheets.flatMap((sheet) => {
      const outer = scopeOf(element, sheet);
      return styleRulesOf(sheet.rules)
        .filter(({ selectors }) => selectors.some((selector) => matcher.isLive(selector)))
        .map((rule) => ({
          ...rule,
          sheet,
          media: [...outer.media, ...rule.media],
          isConditional: outer.isConditional || rule.isConditional,
          layer: outer.layer + rule.layer,
        }));
    }),
  );
}

/** Whether `a` wins against `b`. Between two layers that is left open. */
function beats(a: Applied, b: Applied): boolean {
  if (a.isImportant !== b.isImportant) return a.isImportant;
  const isInAttribute = a.specificity === IN_ATTRIBUTE;
  if (a.layer !== b.layer && !isInAttribute) return a.layer === "" && !a.isImportant;
  return a.specificity === b.specificity ? a.order > b.order : a.specificity > b.specificity;
}

const isCertain = ({ isMatched, isConditional, media, value }: Applied): boolean =>
  isMatched &&
  !isConditional &&
  media.every((queries) => /^(?:only )?(?:screen|all)$/i.test(queries)) &&
  // A browser may drop a value with a prefix or a hack, or a length with no unit.
  !/^-[a-z]|\\|^[1-9]\d*$/.test(value.replace(/^\d$/, ""));

/** What the properties of a page's elements may be, as far as its CSS tells without a layout. */
export class Cascade {
  private readonly bySubject: ReadonlyMap<
    string,
    { rule: PageRule; selector: Selector; order: number }[]
  >;

  constructor(
    readonly rules: readonly PageRule[],
    readonly matcher: Matcher,
  ) {
    const entries = rules
      .flatMap((rule, order) => rule.selectors.map((selector) => ({ rule, selector, order })))
      .filter(({ selector }) => !selector.tokens.some(isPseudoElement))
      .filter(({ selector }) => matcher.isLive(selector));
    this.bySubject = groupBy(entries, ({ selector }) => [matcher.subjectOf(selector) ?? "*"]);
  }

  /** Each value that a property may have on some screen at some time. `undefined` is for none. */
  possible(element: Element, property: string): (Applied | undefined)[] {
    const all = this.declarationsOf(element).get(property) ?? [];
    const certain = all.filter(isCertain);
    const unbeaten = all.filter((one) => !certain.some((other) => beats(other, one)));
    return certain.length > 0 ? unbeaten : [...unbeaten, undefined];
  }

  /** The same as text in lower case, with `initial` for none. */
  values(element: Element, property: string, initial: string): string[] {
    return this.possible(element, property).map((one) => one?.value.toLowerCase() ?? initial);
  }

  /** Whether the element may have a property whose name matches, with a value that is not `harmless`. */
  mayHave(element: Element, properties: RegExp, harmless = /^$/): boolean {
    return [...this.declarationsOf(element).keys()]
      .filter((property) => properties.test(property))
      .some((property) =>
        this.possible(element, property).some((one) => one && !harmless.test(one.value)),
      );
  }

  /** The declaration that is likely to win when the page opens on a screen of that width. */
  likely(element: Element, property: string, width: number): Applied | undefined {
    const holding = (this.declarationsOf(element).get(property) ?? []).filter(
      ({ isMatched, media }) => isMatched && media.every((queries) => holdsAt(queries, width)),
    );
    return holding.findLast((one) => !holding.some((other) => beats(other, one)));
  }

  private readonly declarationsOf = memoize((element: Element): Map<string, Applied[]> => {
    const found = new Map<string, Applied[]>();
    const add = (declarations: Declaration[], origin: Omit<Applied, keyof Declaration>): void => {
      for (const [index, declaration] of declarations.entries()) {
        const order = origin.order + index / declarations.length;
        getOrInsert(found, physical(declaration.property), () => []).push({
          ...declaration,
          ...origin,
          order,
        });
      }
    };
    const entries = ["*", ...this.matcher.keysOf(element)].flatMap(
      (key) => this.bySubject.get(key) ?? [],
    );
    for (const { rule, selector, order } of entries.sort((a, b) => a.order - b.order)) {
      const match = this.matcher.matches(selector, element);
      if (match === NO) continue;
      const { media, isConditional, layer, sheet } = rule;
      const specificity = specificityOf(compoundsOf(selector).flatMap(({ tokens }) => tokens));
      add(rule.rule.declarations, {
        media,
        isConditional,
        layer,
        sheet,
        specificity,
        order,
        isMatched: match === YES,
      });
    }
    const { declarations } = parseRules(element.attributes.get("style") ?? "");
    add(declarations, { ...TOP_SCOPE, specificity: IN_ATTRIBUTE, order: 0, isMatched: true });
    return found;
  });
}
