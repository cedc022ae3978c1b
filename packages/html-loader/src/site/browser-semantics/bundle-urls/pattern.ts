import type { javascript } from "webpack";

export type Parser = javascript.JavascriptParser;
export type Expression = Parameters<Parser["hooks"]["importCall"]["call"]>[0]["source"];

/**
 * What is known of a string at build time: its fixed pieces, with an unknown one between each two.
 * `"./img/" + name + ".png"` is `["./img/", ".png"]`, and a variable is `["", ""]`.
 */
export type Pattern = readonly string[];

const UNKNOWN: Pattern = ["", ""];

const join = (left: Pattern, right: Pattern): Pattern => [
  ...left.slice(0, -1),
  left.at(-1)! + right[0]!,
  ...right.slice(1),
];

export function patternOf(parser: Parser, node: Expression): Pattern {
  if (node.type === "BinaryExpression" && node.operator === "+") {
    return join(patternOf(parser, node.left as Expression), patternOf(parser, node.right));
  }
  if (node.type === "TemplateLiteral") {
    const [first, ...others] = node.quasis.map(({ value }): Pattern => [value.cooked ?? ""]);
    return node.expressions.reduce(
      (pattern, inner, index) => join(join(pattern, patternOf(parser, inner)), others[index]!),
      first!,
    );
  }
  // webpack evaluates `new URL()` to a file's path on the build machine.
  if (node.type === "NewExpression") return UNKNOWN;
  const value = parser.evaluateExpression(node);
  return value.isString() ? [value.string!] : UNKNOWN;
}

/** The pattern up to its query or fragment. */
export function pathPatternOf(pattern: Pattern): Pattern {
  const last = pattern.findIndex((piece) => /[?#]/.test(piece));
  return last < 0 ? pattern : [...pattern.slice(0, last), pattern[last]!.replace(/[?#][^]*/, "")];
}

/** Whether `text` has the pieces in order, from its start to its end. */
export function matches(pattern: Pattern, text: string): boolean {
  const [first = "", ...others] = pattern;
  const last = others.pop();
  if (last === undefined) return text === first;
  let position = first.length;
  for (const piece of others) {
    const found = text.indexOf(piece, position);
    if (found < 0) return false;
    position = found + piece.length;
  }
  return text.startsWith(first) && text.endsWith(last) && position <= text.length - last.length;
}
