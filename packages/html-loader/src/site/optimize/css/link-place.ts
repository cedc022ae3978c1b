import { SelectorType } from "css-what";
import { Document, type Element } from "../page/document";
import type { Cascade } from "./cascade";
import { Matcher, NO } from "./matcher";
import {
  argumentsOf,
  type Compound,
  compoundsOf,
  deepTokens,
  isPseudoElement,
  type Selector,
  selectorOf,
} from "./selectors";

const MARK = "data-decant-place";
const UNSEEN = /^(?:script|style|link|noscript|template)$/;

/** Each compound of a selector, and of the selectors in its arguments that reach to other elements. */
function allCompoundsOf(selector: Selector): Compound[] {
  const own = compoundsOf(selector);
  const inner = own
    .flatMap(({ tokens }) => deepTokens(tokens).flatMap(argumentsOf))
    .map(selectorOf);
  return [...own, ...inner.filter(({ previous }) => previous).flatMap(compoundsOf)];
}

/** The pseudo-classes that are about the compound's own element. */
function pseudoClassesOf({ tokens }: Compound): string[] {
  return tokens.flatMap((token) => {
    const inner = argumentsOf(token)
      .map(selectorOf)
      .filter(({ previous }) => !previous);
    return token.type === SelectorType.Pseudo
      ? [token.name, ...inner.flatMap(pseudoClassesOf)]
      : [];
  });
}

/**
 * Whether a `<link>` at an offset in the body goes unseen. It is an element like any other, which
 * makes `footer:last-child` fail, and shows under `body > * { display: flex }`.
 */
export function isUnseenAt(
  html: string,
  offset: number,
  { rules, matcher: { changes } }: Cascade,
): boolean {
  const document = Document.of(`${html.slice(0, offset)}<link ${MARK}>${html.slice(offset)}`);
  const link = document?.elements.find(({ attributes }) => attributes.has(MARK));
  if (!document || !link || link.isForeign) return false;
  const siblings = link.parent!.children;
  const [before, after] = [
    siblings.slice(0, siblings.indexOf(link)),
    siblings.slice(siblings.indexOf(link) + 1),
  ];
  // The parser moves a link out of a table.
  if (after.some(({ start }) => start < offset)) return false;
  const affected: Record<string, Element[]> = {
    "last-child": after.length === 0 ? before.slice(-1) : [],
    "only-child": after.length === 0 ? before.slice(-1) : [],
    "nth-last-child": before,
    "nth-child": after,
  };
  const matcher = new Matcher(document, changes);
  const notices = (compound: Compound): boolean =>
    pseudoClassesOf(compound)
      .flatMap((name) => (Object.hasOwn(affected, name) ? affected[name]! : []))
      .some((element) => !UNSEEN.test(element.name) && matcher.matches(compound, element) !== NO);
  return !rules.some(({ rule, selectors }) => {
    const shows = rule.declarations.some(
      ({ property, value }) => /^(?:display|all)$/.test(property) && value !== "none",
    );
    return selectors.some(
      (selector) =>
        (shows &&
          !selector.tokens.some(isPseudoElement) &&
          matcher.matches(selector, link) !== NO) ||
        allCompoundsOf(selector).some(notices),
    );
  });
}
