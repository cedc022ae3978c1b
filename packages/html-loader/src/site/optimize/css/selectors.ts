import { isTraversal, parse, type Selector as Token, SelectorType } from "css-what";

export type { Token };

/** `p.note`, with the way to the compound before it. */
export interface Compound {
  readonly tokens: readonly Token[];
  readonly combinator?: SelectorType;
  readonly previous?: Compound;
}

/** A selector is known by its last compound, which leads back to the others. */
export type Selector = Compound;

const LONGEST = 20_000;
/** It may match any element. */
const UNKNOWN: Selector = { tokens: [{ type: SelectorType.Pseudo, name: "unknown", data: null }] };

export function selectorOf(tokens: readonly Token[]): Selector {
  let compound: Compound & { tokens: Token[] } = { tokens: [] };
  for (const token of tokens) {
    if (isTraversal(token)) compound = { tokens: [], combinator: token.type, previous: compound };
    else compound.tokens.push(token);
  }
  return compound;
}

export function parseSelectors(list: string): Selector[] {
  try {
    return list.length > LONGEST ? [UNKNOWN] : parse(list).map(selectorOf);
  } catch {
    return [UNKNOWN];
  }
}

/** The selectors of a rule that is nested in one with `outer`, written without nesting. */
export function unnested(list: string, outer: string): string {
  if (list.length * outer.length > LONGEST ** 1.5) return ":unknown";
  // Split at each comma that is not in brackets.
  const selectors = list.split(/,(?![^()[\]]{0,999}[)\]])/);
  return selectors
    .map((one) => (one.includes("&") ? one : `& ${one}`).replaceAll("&", () => `:is(${outer})`))
    .join();
}

export function compoundsOf(selector: Selector | undefined): Compound[] {
  const compounds: Compound[] = [];
  for (let compound = selector; compound; compound = compound.previous) compounds.push(compound);
  return compounds;
}

export const isPseudoElement = ({ type }: Token): boolean => type === SelectorType.PseudoElement;

/** The lists of tokens inside `:is()`, `:not()` and their like. */
export const argumentsOf = (token: Token): Token[][] =>
  token.type === SelectorType.Pseudo && Array.isArray(token.data) ? token.data : [];

/** The tokens, and those in their arguments. */
export function deepTokens(tokens: readonly Token[]): Token[] {
  return tokens.flatMap((token) => [token, ...argumentsOf(token).flatMap(deepTokens)]);
}

/** What an element must have to match a token: ".class", "#id" or its "name". */
export function keyOf(token: Token): string | undefined {
  if (token.type === SelectorType.Tag) return token.name.toLowerCase();
  if (token.type !== SelectorType.Attribute || token.ignoreCase !== "quirks") return undefined;
  return (token.name === "id" ? "#" : ".") + token.value;
}

/** As one number. https://www.w3.org/TR/selectors-4/#specificity-rules */
export function specificityOf(tokens: readonly Token[]): number {
  const ofToken = (token: Token): number => {
    const inner = argumentsOf(token);
    if (token.type === SelectorType.Pseudo && inner.length > 0)
      return token.name === "where" ? 0 : Math.max(...inner.map(specificityOf));
    if (token.type === SelectorType.Tag) return 1;
    if (keyOf(token)?.startsWith("#")) return 1e6;
    return token.type === SelectorType.Attribute || token.type === SelectorType.Pseudo ? 1e3 : 0;
  };
  return tokens.reduce((sum, token) => sum + ofToken(token), 0);
}
