import { unescapeCss } from "@decant/core";
import { expandProperty, logicalGroupOf } from "./properties";

/** Shorthands that take one to four values, clockwise, or one or two for an axis. */
const BOX =
  /^(?:(?:(?:scroll-)?(?:margin|padding)|inset)(?:-block|-inline)?|border(?:-block|-inline)?-(?:width|style|color)|border-radius)$/;
/** These functions can stand for several values, and a slash starts a second set of radii. */
const UNSPLITTABLE = /(?:var|env|attr|if|inherit|(?<![\w-])--[\w-]*)\(|[/\\]/i;

/**
 * The longhands that a declaration sets, each with a text that is equal only for equal values.
 * `words` is the value, split at top-level spaces.
 *
 *     margin: 0 auto -> margin-top "0", margin-right "auto", ...
 *     flex: 1        -> flex-grow "flex: 1", flex-shrink "flex: 1", ...
 */
export function longhandsOf(property: string, words: string[]): [name: string, value: string][] {
  const value = words.join(" ");
  const unescaped = unescapeCss(property);
  if (unescaped.startsWith("--")) return [[unescaped, value]];
  const name = unescaped.toLowerCase();
  const longhands = expandProperty(name.replace(/^-[a-z]+-/, ""));
  if (BOX.test(name) && !UNSPLITTABLE.test(value)) {
    return longhands.map((side, at) => [side, words[at] ?? words[at - 2] ?? words[0] ?? ""]);
  }
  // An alias can read the same text differently, as `-webkit-background-size: 1px` does.
  return longhands.map((longhand) => [longhand, longhand === name ? value : `${name}: ${value}`]);
}

export function isLogical(longhand: string): boolean {
  return /\b(?:block|inline|start|end)\b/.test(longhand);
}

/**
 * What a longhand sets in horizontal text of each direction. `margin-inline-start` thus meets both
 * `margin-left` and `margin-right`, but not `margin-inline-end`.
 * https://www.w3.org/TR/css-logical-1/#box
 */
export function physicalSlotsOf(longhand: string): string[] {
  if (!logicalGroupOf(longhand)) return [longhand];
  const facing = (start: string, end: string): string =>
    longhand
      .replace(/^(border|corner)-(start|end)-(start|end)-/, "$1-block-$2-inline-$3-")
      .replace("block-start", "top")
      .replace("block-end", "bottom")
      .replace("inline-start", start)
      .replace("inline-end", end)
      .replace("inline-size", "width")
      .replace("block-size", "height")
      .replace(/-inline$/, "-x")
      .replace(/-block$/, "-y")
      .replace(/^inset-/, "");
  const leftToRight = facing("left", "right");
  if (!/left|right/.test(leftToRight)) return [leftToRight];
  return [leftToRight, `${facing("right", "left")} rtl`];
}
