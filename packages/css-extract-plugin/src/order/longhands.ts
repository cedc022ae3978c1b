const SIDES = ["top", "right", "bottom", "left"];
const CORNERS = ["top-left", "top-right", "bottom-right", "bottom-left"];
const LINE = ["width", "style", "color"];

/** Shorthands whose parts are their own name and a suffix. */
const SUFFIXES: Record<string, string> = {
  animation:
    "name duration timing-function delay iteration-count direction fill-mode play-state timeline range",
  "animation-range": "start end",
  background: "image position size repeat attachment origin clip color",
  "background-position": "x y",
  border: "top right bottom left image",
  "border-image": "source slice width outset repeat",
  "column-rule": "width style color",
  container: "name type",
  flex: "grow shrink basis",
  font: "style variant weight stretch size family size-adjust kerning feature-settings variation-settings optical-sizing language-override",
  "font-synthesis": "weight style small-caps",
  "font-variant": "ligatures caps numeric east-asian alternates position emoji",
  grid: "template auto-flow auto-rows auto-columns",
  "grid-column": "start end",
  "grid-row": "start end",
  "grid-template": "rows columns areas",
  "list-style": "position image type",
  marker: "start mid end",
  mask: "image position size repeat origin clip composite mode",
  "mask-position": "x y",
  offset: "position path distance rotate anchor",
  outline: "width style color",
  overflow: "x y",
  "overscroll-behavior": "x y",
  "position-try": "order fallbacks",
  "scroll-timeline": "name axis",
  "text-box": "trim edge",
  "text-decoration": "line thickness style color",
  "text-emphasis": "style color",
  "text-stroke": "width color",
  "text-wrap": "mode style",
  transition: "property duration timing-function delay behavior",
  "view-timeline": "name axis inset",
};

/** The other shorthands, and old names. */
const PARTS: Record<string, string> = {
  columns: "column-width column-count column-height column-wrap",
  "contain-intrinsic-size": "contain-intrinsic-width contain-intrinsic-height",
  "flex-flow": "flex-direction flex-wrap",
  font: "line-height",
  "font-width": "font-stretch",
  gap: "row-gap column-gap",
  "grid-area": "grid-row grid-column",
  "grid-column-gap": "column-gap",
  "grid-gap": "gap",
  "grid-row-gap": "row-gap",
  "overflow-block": "overflow-y",
  "overflow-inline": "overflow-x",
  "page-break-after": "break-after",
  "page-break-before": "break-before",
  "page-break-inside": "break-inside",
  "place-content": "align-content justify-content",
  "place-items": "align-items justify-items",
  "place-self": "align-self justify-self",
  "white-space": "white-space-collapse text-wrap-mode",
  "word-wrap": "overflow-wrap",
};

/** Shorthands that take one to four values, clockwise, or one or two for an axis. */
const boxes = new Map<string, string[]>();
const shorthands = new Map<string, string[]>();

function addBox(name: string, side: (side: string) => string): void {
  boxes.set(name, SIDES.map(side));
  for (const axis of ["block", "inline"]) {
    const axisName = name === "inset" ? `inset-${axis}` : side(axis);
    const edge = (end: string): string =>
      name === "inset" ? `${axisName}-${end}` : side(`${axis}-${end}`);
    boxes.set(axisName, [edge("start"), edge("end")]);
  }
}

for (const name of ["margin", "padding", "scroll-margin", "scroll-padding"]) {
  addBox(name, (side) => `${name}-${side}`);
}
for (const part of LINE) addBox(`border-${part}`, (side) => `border-${side}-${part}`);
addBox("inset", (side) => side);
boxes.set(
  "border-radius",
  CORNERS.map((corner) => `border-${corner}-radius`),
);

for (const side of [
  ...SIDES,
  "block",
  "inline",
  "block-start",
  "block-end",
  "inline-start",
  "inline-end",
]) {
  shorthands.set(
    `border-${side}`,
    LINE.map((part) => `border-${side}-${part}`),
  );
}
for (const [name, suffixes] of Object.entries(SUFFIXES)) {
  shorthands.set(
    name,
    suffixes.split(" ").map((suffix) => `${name}-${suffix}`),
  );
}
for (const [name, parts] of Object.entries(PARTS)) {
  shorthands.set(name, [...(shorthands.get(name) ?? []), ...parts.split(" ")]);
}

function leavesOf(name: string): string[] {
  return (boxes.get(name) ?? shorthands.get(name))?.flatMap(leavesOf) ?? [name];
}

/**
 * The longhands that a declaration sets, each with a text that is equal only for equal values.
 * `words` is the value, split at top-level spaces.
 *
 *     margin: 0 auto -> margin-top "0", margin-right "auto", ...
 *     flex: 1        -> flex-grow "flex: 1", flex-shrink "flex: 1", ...
 */
export function longhandsOf(property: string, words: string[]): [name: string, value: string][] {
  const value = words.join(" ");
  if (property.startsWith("--")) return [[property, value]];
  const name = property.toLowerCase().replace(/^-(?:webkit|moz|ms|o)-/, "");
  const box = boxes.get(name);
  // A variable may stand for several values, and a slash starts a second set of radii.
  if (box && !/var\(|\//i.test(value)) {
    return box.map((side, index) => [side, words[index] ?? words[index - 2] ?? words[0] ?? ""]);
  }
  const leaves = leavesOf(name);
  return leaves.map((leaf) => [leaf, leaves.length > 1 ? `${name}: ${value}` : value]);
}

/**
 * What a longhand sets in horizontal text of each direction. `margin-inline-start` thus meets both
 * `margin-left` and `margin-right`, but not `margin-inline-end`.
 * https://www.w3.org/TR/css-logical-1/#box
 */
export function physicalSlotsOf(longhand: string): string[] {
  if (longhand.startsWith("--")) return [longhand];
  const facing = (start: string, end: string): string =>
    longhand
      .replace(/^border-(start|end)-(start|end)-/, "border-block-$1-inline-$2-")
      .replace("block-start", "top")
      .replace("block-end", "bottom")
      .replace("inline-start", start)
      .replace("inline-end", end)
      .replace("inline-size", "width")
      .replace("block-size", "height")
      .replace(/^inset-/, "");
  const leftToRight = facing("left", "right");
  if (!/left|right/.test(leftToRight)) return [leftToRight];
  return [leftToRight, `${facing("right", "left")} rtl`];
}
