import { getOrInsert, groupBy, memoize } from "@decant/core";
import { ancestorsOf, type Element } from "../page/document";
import type { Sheet, Styling } from "../page/sheets";
import { holdsAt } from "./lengths";
import { type Matcher, NO, YES } from "./matcher";
import { type Declaration, parseRules, type Rule } from "./rules";
import { compoundsOf, isPseudoElement, type Selector, specificityOf } from "./selectors";
import { type Scope, scopeInside, type StyleRule, styleRulesOf, TOP_SCOPE } from "./style-rules";

/** A style rule as it stands in one page. */
export interface PageRule extends StyleRule {
  readonly sheet: Sheet;
}

/** Where some declarations of an element come from. */
interface Origin {
  /** Nothing for a `style` attribute. */
  readonly rule?: PageRule;
  /** Its selector matches for certain. */
  readonly isMatched: boolean;
  readonly specificity: number;
}

/** A declaration that applies to an element, or may. */
export interface Applied {
  readonly value: string;
  readonly isImportant: boolean;
  readonly order: number;
  readonly origin: Origin;
}

const IN_ATTRIBUTE: Origin = { isMatched: true, specificity: Infinity };

/** The property that decides what another spelling of it does, where text runs in rows. */
const physical = memoize((property: string): string =>
  property
    .replace(/^-webkit-/, "")
    .replace(/^(min-|max-)?inline-size$/, "$1width")
    .replace(/^(min-|max-)?block-size$/, "$1height")
    .replace(/^background$/, "background-image"),
);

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
export function liveRulesOf(
  stylings: readonly Styling[],
  matcher: Matcher,
  matters = (_: Rule): boolean => true,
): PageRule[] {
  return stylings.flatMap(({ element, sheets }) =>
    sheets.flatMap((sheet) => {
      const outer = scopeOf(element, sheet);
      return styleRulesOf(sheet.rules)
        .filter(
          ({ rule, selectors }) => matters(rule) && selectors.some((one) => matcher.isLive(one)),
        )
        .map(({ rule, selectors, media, isConditional, layer }) => ({
          rule,
          selectors,
          sheet,
          media: outer.media.concat(media),
          isConditional: outer.isConditional || isConditional,
          layer: outer.layer + layer,
        }));
    }),
  );
}

/** Whether `a` wins against `b`. Between two layers that is left open. */
function beats(a: Applied, b: Applied): boolean {
  if (a.isImportant !== b.isImportant) return a.isImportant;
  const [own, other] = [a.origin, b.origin];
  if (own.rule && other.rule && own.rule.layer !== other.rule.layer)
    return own.rule.layer === "" && !a.isImportant;
  return own.specificity === other.specificity
    ? a.order > b.order
    : own.specificity > other.specificity;
}

export const mediaOf = ({ origin }: Applied): readonly string[] => origin.rule?.media ?? [];

const isCertain = (applied: Applied): boolean =>
  applied.origin.isMatched &&
  !applied.origin.rule?.isConditional &&
  mediaOf(applied).every((queries) => /^(?:only )?(?:screen|all)$/i.test(queries)) &&
  // A browser may drop a value with a prefix or a hack, or a length with no unit.
  !/^-[a-z]|\\|^[1-9]\d+$/.test(applied.value);

/** What the properties of a page's elements may be, as far as its CSS tells without a layout. */
export class Cascade {
  private readonly byKey: ReadonlyMap<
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
    this.byKey = groupBy(entries, ({ selector }) => [matcher.rarestKeyOf(selector) ?? "*"]);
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
      (one) => one.origin.isMatched && mediaOf(one).every((queries) => holdsAt(queries, width)),
    );
    return holding.findLast((one) => !holding.some((other) => beats(other, one)));
  }

  private readonly declarationsOf = memoize((element: Element): Map<string, Applied[]> => {
    const found = new Map<string, Applied[]>();
    let order = 0;
    const add = (declarations: Declaration[], origin: Origin): void => {
      for (const { property, value, isImportant } of declarations)
        getOrInsert(found, physical(property), () => []).push({
          value,
          isImportant,
          origin,
          order: order++,
        });
    };
    const [own, ...outer] = [element, ...ancestorsOf(element)].map((one) =>
      this.matcher.keysOf(one),
    );
    const entries = [...new Set(["*", ...own!, ...outer.flat()])].flatMap(
      (key) => this.byKey.get(key) ?? [],
    );
    for (const { rule, selector } of entries.sort((a, b) => a.order - b.order)) {
      const match = this.matcher.matches(selector, element);
      if (match === NO) continue;
      const specificity = specificityOf(compoundsOf(selector).flatMap(({ tokens }) => tokens));
      add(rule.rule.declarations, { rule, specificity, isMatched: match === YES });
    }
    const style = element.attributes.get("style");
    if (style) add(parseRules(style).declarations, IN_ATTRIBUTE);
    return found;
  });
}
