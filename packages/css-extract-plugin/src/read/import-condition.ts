import type { Condition } from "../css-module";

const SPACE_OR_COMMENT = /^(?:\s+|\/\*[^]*?\*\/)/;
const TOKEN = /[()]|\\.|"[^"]*"|'[^']*'/gs;

/** The offset of the bracket that closes the first one. */
function closingBracket(text: string): number {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === "(") depth++;
    else if (token === ")" && --depth === 0) return index;
  }
  return text.length;
}

/**
 * Takes apart what follows the URL of an `@import`. Gives nothing if it asks for nothing.
 * https://www.w3.org/TR/css-cascade-5/#at-import
 */
export function parseCondition(text: string): Condition | undefined {
  let rest = text;
  const skip = (length: number): void => {
    rest = rest.slice(length);
    for (let space; (space = SPACE_OR_COMMENT.exec(rest));) rest = rest.slice(space[0].length);
  };
  const argumentOf = (opening: string): string | undefined => {
    if (rest.slice(0, opening.length).toLowerCase() !== opening) return undefined;
    const end = closingBracket(rest);
    const argument = rest.slice(opening.length, end).trim();
    skip(end + 1);
    return argument;
  };

  skip(0);
  if (rest === "") return undefined;
  let layer = argumentOf("layer(");
  if (layer === undefined && /^layer(?![\w-])/i.test(rest)) {
    layer = "";
    skip("layer".length);
  }
  const supports = argumentOf("supports(");
  return { layer, supports, media: rest.trimEnd() || undefined };
}
