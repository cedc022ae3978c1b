// `:is(.a, #x:unknown)` has the specificity of `.a`, since a browser drops the argument that it cannot
// read. So the specificity of such a list is known only if every browser reads the heaviest argument.
// https://www.w3.org/TR/selectors-4/#forgiving-selector
import type { Node, Pseudo, Selector } from "postcss-selector-parser";

const NAME = /^(?:--|-?[a-z_\u0080-\uffff])[\w\u0080-\uffff-]*$/i;
const ATTRIBUTE = /^\[[a-z][\w-]*(?:[~|^$*]?=(?:[a-z][\w-]*|"[^"\n]*"|'[^'\n]*'))?\]$/i;
const OLD_PSEUDO_CLASS =
  /^:(?:hover|focus|active|link|visited|root|empty|target|checked|(?:en|dis)abled|(?:first|last|only)-(?:child|of-type))$/i;

function isReadByAll(node: Node, index: number, nodes: Node[]): boolean {
  const opensCompound = index === 0 || nodes[index - 1]!.type === "combinator";
  switch (node.type) {
    case "class":
    case "id":
      return NAME.test(String(node).trim().slice(1).replace(/\\./g, "_"));
    case "tag":
    case "universal":
      return opensCompound && /^(?:\*|[a-z][\w-]*)$/i.test(String(node).trim());
    case "attribute":
      return ATTRIBUTE.test(String(node).trim());
    case "combinator":
      return /^[\s>+~]$/.test(node.value) && !opensCompound && index < nodes.length - 1;
    case "pseudo":
      if (/^:(?:is|where)$/i.test(node.value)) return node.length > 0;
      if (/^:not$/i.test(node.value)) return node.length > 0 && node.nodes.every(isPlain);
      return node.length === 0 && OLD_PSEUDO_CLASS.test(node.value);
    default:
      return false;
  }
}

const isPlain = ({ nodes }: Selector): boolean => nodes.length > 0 && nodes.every(isReadByAll);

/** `weigh` gives a selector's specificity as one number. */
export function hasSureSpecificity(pseudo: Pseudo, weigh: (selector: Selector) => number): boolean {
  if (!/^:(?:is|has|nth-.*)$/i.test(pseudo.value)) return true;
  // The first argument of `:nth-child(2n of .a, .b)` is not parsed as a selector.
  if (/^:nth-/i.test(pseudo.value)) return pseudo.length < 2;
  const heaviest = Math.max(...pseudo.nodes.map(weigh));
  const heavy = pseudo.nodes.filter((argument) => weigh(argument) === heaviest);
  // If all are dropped, the selector matches nothing. In `:not()` or a longer list, it still may.
  const isOutermost = pseudo.parent?.parent?.type !== "pseudo";
  return (isOutermost && heavy.length === pseudo.length) || heavy.some(isPlain);
}
