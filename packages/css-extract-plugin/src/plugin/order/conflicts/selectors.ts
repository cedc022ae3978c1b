import selectorParser from "postcss-selector-parser";
import { hasSureSpecificity } from "./forgiving-lists";
import { limitAnalysis } from "./parse-sheet";

// Its types are published for `import` only.
const { selectorSpecificity } = require("@csstools/selector-specificity") as {
  selectorSpecificity(selector: selectorParser.Selector): { a: number; b: number; c: number };
};

/** What the cascade needs to know of one complex selector. */
export interface Selector {
  text: string;
  specificity: string;
  /** Empty if it styles an element. */
  pseudoElement: string;
  /** Of the element that it styles; empty where the selector leaves it open. */
  tag: string;
  id: string;
  /** Every class, id and tag that it mentions. */
  names: string[];
  /** False if browsers may give it another specificity than we do. */
  isUnderstood: boolean;
}

/** Each level of nesting can double a selector, as `& + &` does. */
const LONGEST_SELECTOR = 20_000;
const PREFIXES: Record<string, string> = { class: ".", id: "#", tag: "" };
const SINGLE_CLASS = /^\.[a-z_][\w-]*$/i;
/** The pseudo-classes with arguments whose specificity we know. */
const FUNCTIONAL = /^:(?:is|where|not|has|nth-[a-z-]+|lang|dir|host|host-context|state)$/i;
/** The arguments of these add to the specificity, by rules of their own. We let all of a kind tie. */
const TAKES_SELECTOR = /\b(?:cue|part|slotted|view-transition)\b/;
const PSEUDO_ELEMENT_ALIASES: Record<string, string> = {
  "input-placeholder": "placeholder",
  "file-upload-button": "file-selector-button",
};

/** Throws for a selector list that cannot be parsed. `parent` is the list of an enclosing rule. */
export function readSelectors(list: string, parent?: Selector[]): Selector[] {
  // The commonest selector by far, and parsing is most of the analysis's time.
  if (!parent && SINGLE_CLASS.test(list)) {
    const subject = { pseudoElement: "", tag: "", id: "" };
    return [{ text: list, specificity: "0,1,0", ...subject, names: [list], isUnderstood: true }];
  }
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
  // `> &` is relative too, and means `& > &`.
  isAnchored &&= selector.first?.type !== "combinator";
  const text = isAnchored ? String(selector) : `${outer} ${String(selector)}`;
  limitAnalysis(text.length, LONGEST_SELECTOR);
  return selectorParser().astSync(text).first;
}

function nameOfPseudoElement({ value }: selectorParser.Pseudo): string {
  const name = value.toLowerCase().replace(/^:+(?:-[a-z]+-)?/, "");
  return PSEUDO_ELEMENT_ALIASES[name] ?? name;
}

function weigh(selector: selectorParser.Selector): number {
  const { a, b, c } = selectorSpecificity(selector);
  return (a * LONGEST_SELECTOR + b) * LONGEST_SELECTOR + c;
}

function isUnderstood(node: selectorParser.Node): boolean {
  // In `@scope`, the specificity of `&` changed between versions of the standard.
  if (node.type === "nesting") return false;
  if (node.type !== "pseudo") return true;
  if (node.value.includes("\\") || !hasSureSpecificity(node, weigh)) return false;
  return node.length === 0 || node.value.startsWith("::") || FUNCTIONAL.test(node.value);
}

function describe(selector: selectorParser.Selector): Selector {
  const { a, b, c } = selectorSpecificity(selector);
  const names = new Set<string>();
  let isAllUnderstood = true;
  selector.walk((node) => {
    isAllUnderstood &&= isUnderstood(node);
    // The parser takes the `2n` of `:nth-child(2n)` for a tag.
    const isCount = node.type === "tag" && /^:nth-/i.test(node.parent?.parent?.value ?? "");
    if (!(node.type in PREFIXES) || isCount) return;
    names.add(PREFIXES[node.type] + (node.type === "tag" ? node.value.toLowerCase() : node.value!));
  });
  const subject = selector.nodes.slice(
    selector.nodes.findLastIndex(selectorParser.isCombinator) + 1,
  );
  const pseudoElement = subject
    .filter(selectorParser.isPseudoElement)
    .map(nameOfPseudoElement)
    .join();
  return {
    text: String(selector),
    specificity: TAKES_SELECTOR.test(pseudoElement) ? "" : `${a},${b},${c}`,
    pseudoElement,
    tag: subject.find(selectorParser.isTag)?.value.toLowerCase() ?? "",
    // In quirks mode, ids match in any case.
    id: subject.find(selectorParser.isIdentifier)?.value.toLowerCase() ?? "",
    names: [...names],
    isUnderstood: isAllUnderstood,
  };
}
