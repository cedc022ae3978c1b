// Where the names that a CSS Module may scope stand in values and preludes, apart from keyframes.
import type { Node } from "postcss-value-parser";

export type NameKind = "grid" | "container" | "customIdents";

interface Place {
  kind: NameKind;
  /** A property, a descriptor, or an at-rule with its "@". */
  where: RegExp;
  /** The words that are no names there. */
  keywords: RegExp;
  /** The nodes that may be names, of those at the top of the value. By default all. */
  pick?(nodes: Node[]): Node[];
}

const words = (list: string): RegExp =>
  new RegExp(`^(?:none|inherit|initial|unset|revert(?:-layer)?|default|${list})$`, "i");

/** https://www.w3.org/TR/css-counter-styles-3/#predefined-counters */
const COUNTER_STYLES = `decimal(?:-leading-zero)?|disc|circle|square|disclosure-(?:open|closed)
|(?:lower|upper)-(?:roman|alpha|latin|greek|armenian)|arabic-indic|armenian|bengali|cambodian|khmer
|cjk-(?:decimal|earthly-branch|heavenly-stem|ideographic)|devanagari|georgian|gujarati|gurmukhi|hebrew
|kannada|lao|malayalam|mongolian|myanmar|oriya|persian|tamil|telugu|thai|tibetan|ethiopic-numeric
|(?:hiragana|katakana)(?:-iroha)?|(?:japanese|simp-chinese|trad-chinese|korean-hanja)-(?:in)?formal
|korean-hangul-formal`.replaceAll("\n", "");

const beforeSlash = (nodes: Node[]): Node[] => {
  const slash = nodes.findIndex(({ type, value }) => type === "div" && value === "/");
  return slash < 0 ? nodes : nodes.slice(0, slash);
};

/** The arguments of `counter()` and `reversed()`, wherever those stand. */
const argumentsOfCounters = (nodes: Node[]): Node[] =>
  nodes.flatMap((node) => {
    if (node.type !== "function") return [];
    return /^(?:counters?|reversed)$/i.test(node.value)
      ? node.nodes
      : argumentsOfCounters(node.nodes);
  });

export const NAME_PLACES: Place[] = [
  {
    kind: "grid",
    where: /^grid-(?:area|(?:row|column)(?:-start|-end)?)$/,
    keywords: words("auto|span"),
  },
  { kind: "container", where: /^container(?:-name)?$/, keywords: words("none"), pick: beforeSlash },
  { kind: "container", where: /^@container$/, keywords: words("not|and|or") },
  {
    kind: "customIdents",
    where: /^(?:list-style(?:-type)?|@counter-style|fallback)$/,
    keywords: words(`inside|outside|${COUNTER_STYLES}`),
  },
  {
    kind: "customIdents",
    where: /^(?:system|speak-as)$/,
    keywords: words(
      `extends|cyclic|numeric|alphabetic|symbolic|additive|fixed|auto|bullets|numbers|words|spell-out|${COUNTER_STYLES}`,
    ),
  },
  {
    kind: "customIdents",
    where: /^counter-(?:reset|increment|set)$/,
    keywords: words("list-item|pages?"),
    pick: (nodes) => [...nodes, ...argumentsOfCounters(nodes)],
  },
  {
    kind: "customIdents",
    where: /^(?:content|--.*)$/,
    keywords: words(`list-item|pages?|${COUNTER_STYLES}`),
    pick: argumentsOfCounters,
  },
  {
    kind: "customIdents",
    where: /^view-transition-(?:name|group)$/,
    keywords: words("auto|match-element|root|normal|contain|nearest"),
  },
];
