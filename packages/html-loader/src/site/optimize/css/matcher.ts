import { getOrInsert, groupBy, memoize, memoizeWeakly } from "@decant/core";
import { AttributeAction, type AttributeSelector, SelectorType } from "css-what";
import type { Document, Element } from "../page/document";
import {
  argumentsOf,
  type Compound,
  compoundsOf,
  keyOf,
  type Selector,
  selectorOf,
  type Token,
} from "./selectors";

/** Without a browser, an answer may be open. "And" is the least of two answers, and "or" the most. */
export const [NO, MAYBE, YES] = [0, 1, 2];

/** What may happen to a page in the time that a question is about. */
export interface Changes {
  /** Whether a visitor may point at an element, or focus it. */
  readonly hasVisitor: boolean;
  /** Whether a script may add or remove a class or an attribute. */
  maySet(name: string, byLibraries: boolean): boolean;
}

export const BEFORE_SCRIPTS: Changes = { hasVisitor: false, maySet: () => false };

const OF_VISITOR = /^(?:hover|active|focus(?:-visible|-within)?)$/;
const UPWARDS: string[] = [SelectorType.Descendant, SelectorType.Child];
const ANY_OF = /^(?:is|where|matches)$/;
/** The browser sets the first, and scripts set the others through a property, with no string. */
const OF_STATE = /^(?:open|hidden|disabled|style|dir|lang)$/;

const VALUE_TESTS: Record<AttributeAction, (own: string, wanted: string) => boolean> = {
  [AttributeAction.Exists]: () => true,
  [AttributeAction.Equals]: (own, wanted) => own === wanted,
  [AttributeAction.Not]: (own, wanted) => own !== wanted,
  [AttributeAction.Element]: (own, wanted) => own.split(/\s+/).includes(wanted),
  [AttributeAction.Hyphen]: (own, wanted) => `${own}-`.startsWith(`${wanted}-`),
  [AttributeAction.Start]: (own, wanted) => own.startsWith(wanted),
  [AttributeAction.End]: (own, wanted) => own.endsWith(wanted),
  [AttributeAction.Any]: (own, wanted) => own.includes(wanted),
};

const innerSelectors = memoizeWeakly((token: Token) => argumentsOf(token).map(selectorOf));
const keysOfSelector = memoizeWeakly((selector: Selector) =>
  compoundsOf(selector).flatMap(({ tokens }) => tokens.flatMap((token) => keyOf(token) ?? [])),
);

/** Tells which elements of a page a selector matches, or may. A pseudo-element counts as its owner. */
export class Matcher {
  private readonly byKey: ReadonlyMap<string, Element[]>;
  private readonly inAncestors = new Map<Compound, Map<Element, number>>();

  constructor(
    private readonly document: Document,
    readonly changes: Changes,
  ) {
    this.byKey = groupBy(document.elements, (element) => this.keysOf(element));
  }

  readonly keysOf = memoize(({ name, classes, attributes }: Element): string[] => {
    const id = attributes.get("id");
    const keys = [name, ...classes.map((one) => `.${one}`), ...(id ? [`#${id}`] : [])];
    return keys.map((key) => this.folded(key));
  });

  /** A quick test that most selectors of a framework fail. */
  isLive(selector: Selector): boolean {
    for (const key of keysOfSelector(selector)) {
      if (this.byKey.has(this.folded(key))) continue;
      if (!this.mayAdd(key, true) || !this.mayAdd(key, this.isAnchored(selector))) return false;
    }
    return true;
  }

  /** The rarest key that each element which matches has from the start, or that an ancestor of it has. */
  rarestKeyOf(selector: Selector): string | undefined {
    const compounds = compoundsOf(selector);
    const last = compounds.findIndex(
      ({ combinator }) => !combinator || !UPWARDS.includes(combinator),
    );
    const countOf = (key: string): number => this.byKey.get(key)?.length ?? 0;
    const [rarest] = compounds
      .slice(0, last + 1)
      .flatMap(({ tokens }) => tokens.flatMap((token) => keyOf(token) ?? []))
      .filter((key) => !this.mayAdd(key, this.isAnchored(selector)))
      .map((key) => this.folded(key))
      .sort((a, b) => countOf(a) - countOf(b));
    return rarest;
  }

  matches(selector: Selector, element: Element): number {
    return this.matchFrom(selector, element, this.isAnchored(selector));
  }

  /** Whether it may match some element. */
  matchesAny(selector: Selector): boolean {
    if (!this.isLive(selector)) return false;
    const key = this.rarestKeyOf(selector);
    const inTree = (element: Element): boolean =>
      this.matches(selector, element) !== NO ||
      ((!key || Boolean(selector.previous)) && element.children.some(inTree));
    return (key ? (this.byKey.get(key) ?? []) : [this.document.root]).some(inTree);
  }

  /**
   * `img.zoomed` and `.card .open` name something that is in the page for good. `.collapsing` does
   * not, so if a library spells that, any element of any page would have to count as collapsing.
   */
  private readonly isAnchored = memoize((selector: Selector): boolean =>
    keysOfSelector(selector).some(
      (key) => this.byKey.has(this.folded(key)) && !this.mayAdd(key, true),
    ),
  );

  private folded(key: string): string {
    return this.document.isQuirks ? key.toLowerCase() : key;
  }

  private mayAdd(key: string, byLibraries: boolean): boolean {
    return this.adders(key) > (byLibraries ? 0 : 1);
  }

  /** 2 if the site's own scripts may add a class, 1 if only a library may, and else 0. */
  private readonly adders = memoize((key: string): number =>
    key.startsWith(".")
      ? [true, false].filter((byLibraries) => this.changes.maySet(key.slice(1), byLibraries)).length
      : 0,
  );

  private matchFrom(compound: Compound, element: Element | undefined, isAnchored: boolean): number {
    if (!element) return NO;
    let match = YES;
    for (const token of compound.tokens) {
      match = Math.min(match, this.matchToken(token, element, isAnchored));
      if (match === NO) return NO;
    }
    const { previous, combinator } = compound;
    if (!previous) return match;
    if (combinator === SelectorType.Descendant)
      return Math.min(match, this.matchUpwards(previous, element.parent, isAnchored));
    if (combinator === SelectorType.Child)
      return Math.min(match, this.matchFrom(previous, element.parent, isAnchored));
    if (combinator === SelectorType.Adjacent)
      return Math.min(match, this.matchFrom(previous, element.previous, isAnchored));
    return element.previous ? MAYBE : NO;
  }

  /** On an element or any ancestor. The answers are kept, or `a a a a b` would take exponential time. */
  private matchUpwards(
    compound: Compound,
    element: Element | undefined,
    isAnchored: boolean,
  ): number {
    if (!element) return NO;
    const match = (): number =>
      Math.max(
        this.matchFrom(compound, element, isAnchored),
        this.matchUpwards(compound, element.parent, isAnchored),
      );
    if (!compound.previous) return match();
    return getOrInsert(
      getOrInsert(this.inAncestors, compound, () => new Map()),
      element,
      match,
    );
  }

  private matchToken(token: Token, element: Element, isAnchored: boolean): number {
    const key = keyOf(token);
    if (key && this.keysOf(element).includes(this.folded(key)))
      return this.mayAdd(key, false) ? MAYBE : YES;
    if (key) return this.mayAdd(key, isAnchored) ? MAYBE : NO;
    if (token.type === SelectorType.Attribute) return this.matchAttribute(token, element);
    if (token.type !== SelectorType.Pseudo) return YES;

    const { name } = token;
    if (name === "root") return element.parent ? NO : YES;
    if (name === "host") return NO;
    if (OF_VISITOR.test(name)) return this.changes.hasVisitor ? MAYBE : NO;
    if (name !== "not" && !ANY_OF.test(name)) return MAYBE;
    const inner = innerSelectors(token).map((one) => this.matchFrom(one, element, isAnchored));
    return name === "not" ? YES - Math.max(NO, ...inner) : Math.max(NO, ...inner);
  }

  private matchAttribute({ name, action, value }: AttributeSelector, element: Element): number {
    const attribute = name.toLowerCase();
    const own = element.attributes.get(attribute);
    if (
      OF_STATE.test(attribute) ||
      (attribute !== "class" && this.changes.maySet(attribute, false))
    )
      return own !== undefined && action === AttributeAction.Exists ? YES : MAYBE;
    const test = VALUE_TESTS[action];
    if (own === undefined || !test(own.toLowerCase(), value.toLowerCase())) return NO;
    return test(own, value) ? YES : MAYBE;
  }
}
