import selectorParser from "postcss-selector-parser";

// Its types are published for `import` only.
const { selectorSpecificity } = require("@csstools/selector-specificity") as {
  selectorSpecificity(selector: selectorParser.Selector): { a: number; b: number; c: number };
};

/** What the cascade needs to know of one complex selector. */
export interface Selector {
  text: string;
  specificity: string;
  /** Of the element that it styles; empty where the selector leaves it open. */
  pseudoElement: string;
  tag: string;
  id: string;
  /** Every class, id and tag that it mentions. */
  names: string[];
}

const PREFIXES: Record<string, string> = { class: ".", id: "#", tag: "" };

/** Throws for a selector list that cannot be parsed. `parent` is the list of an enclosing rule. */
export function readSelectors(list: string, parent?: Selector[]): Selector[] {
  const selectors = selectorParser().astSync(list, { lossless: false }).nodes;
  return selectors.map((selector) => describe(parent ? nest(selector, parent) : selector));
}

/** https://www.w3.org/TR/css-nesting-1/#nest-selector */
function nest(selector: selectorParser.Selector, parent: Selector[]): selectorParser.Selector {
  const outer = `:is(${parent.map(({ text }) => text).join(",")})`;
  let isAnchored = false;
  selector.walkNesting((ampersand) => {
    isAnchored = true;
    ampersand.value = outer as "&";
  });
  const text = isAnchored ? String(selector) : `${outer} ${String(selector)}`;
  return selectorParser().astSync(text).first;
}

function describe(selector: selectorParser.Selector): Selector {
  const { a, b, c } = selectorSpecificity(selector);
  const names = new Set<string>();
  selector.walk((node) => {
    // The parser takes the `2n` of `:nth-child(2n)` for a tag.
    const isCount = node.type === "tag" && /^:nth-/i.test(node.parent?.parent?.value ?? "");
    if (!(node.type in PREFIXES) || isCount) return;
    names.add(PREFIXES[node.type] + (node.type === "tag" ? node.value.toLowerCase() : node.value!));
  });
  const subject = selector.nodes.slice(
    selector.nodes.findLastIndex(selectorParser.isCombinator) + 1,
  );
  return {
    text: String(selector),
    specificity: `${a},${b},${c}`,
    pseudoElement: subject
      .filter(selectorParser.isPseudoElement)
      .map(({ value }) => value.toLowerCase().replace(/^:+/, ""))
      .join(),
    tag: subject.find(selectorParser.isTag)?.value.toLowerCase() ?? "",
    id: subject.find(selectorParser.isIdentifier)?.value ?? "",
    names: [...names],
  };
}
