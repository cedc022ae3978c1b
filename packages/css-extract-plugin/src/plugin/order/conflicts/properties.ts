import { LOGICAL_GROUPS, OTHER_LONGHANDS, SHORTHANDS } from "./property-table";

/** What browsers have beyond the specifications' data. A test compares this with Chromium. */
const BROWSER_SHORTHANDS: Record<string, string> = {
  "border-spacing": "border-horizontal-spacing border-vertical-spacing",
  "column-break-after": "break-after",
  "column-break-before": "break-before",
  "column-break-inside": "break-inside",
  columns: "column-wrap",
  "glyph-orientation-vertical": "text-orientation",
  "logical-height": "block-size",
  "logical-width": "inline-size",
  "mask-position": "mask-position-x mask-position-y",
  "max-logical-height": "max-block-size",
  "max-logical-width": "max-inline-size",
  "min-logical-height": "min-block-size",
  "min-logical-width": "min-inline-size",
  "page-break-after": "break-after",
  "page-break-before": "break-before",
  "page-break-inside": "break-inside",
  "perspective-origin": "perspective-origin-x perspective-origin-y",
  "rule-inset-cap": "row-rule-inset-cap",
  "rule-inset-junction": "row-rule-inset-junction",
  "rule-visibility-items": "row-rule-visibility-items",
  "text-box": "text-box-trim text-box-edge",
  "text-combine": "text-combine-upright",
  "transform-origin": "transform-origin-x transform-origin-y transform-origin-z",
  "view-timeline": "view-timeline-inset",
};

const BROWSER_LONGHANDS = `
  app-region box-direction box-reflect buffered-rendering color-rendering font-smoothing locale
  osx-font-smoothing overflow-scrolling rtl-ordering tap-highlight-color text-decorations-in-effect
  text-security touch-callout user-drag user-modify
`;

/** WebKit's names for the logical sides, as in `-webkit-margin-start`. */
const OLD_SIDES = {
  before: "block-start",
  after: "block-end",
  start: "inline-start",
  end: "inline-end",
};
const OLD_SIDE_PROPERTIES =
  "margin-* padding-* border-* border-*-width border-*-style border-*-color";

const namesIn = (list: string): string[] => list.trim().split(/\s+/);

const parts = new Map<string, string[]>();
for (const [name, list] of [SHORTHANDS, BROWSER_SHORTHANDS].flatMap(Object.entries)) {
  parts.set(name, [...(parts.get(name) ?? []), ...namesIn(list)]);
}
for (const [oldSide, side] of Object.entries(OLD_SIDES)) {
  for (const pattern of namesIn(OLD_SIDE_PROPERTIES)) {
    parts.set(pattern.replace("*", oldSide), [pattern.replace("*", side)]);
  }
}

const logicalGroups = new Map(
  Object.entries(LOGICAL_GROUPS).flatMap(([group, list]) =>
    namesIn(list).map((name) => [name, group] as const),
  ),
);

const known = new Set([
  ...namesIn(OTHER_LONGHANDS + BROWSER_LONGHANDS),
  ...logicalGroups.keys(),
  ...[...parts.values()].flat(),
]);

/** The longhands that a property sets, in the order of its specification. It takes no prefix. */
export function expandProperty(name: string): string[] {
  const direct = parts.get(name);
  return direct ? [...new Set(direct.flatMap(expandProperty))] : [name];
}

export function isKnownLonghand(name: string): boolean {
  return known.has(name);
}

/** "margin" for both `margin-left` and `margin-inline-start`. */
export function logicalGroupOf(longhand: string): string | undefined {
  return logicalGroups.get(longhand);
}
