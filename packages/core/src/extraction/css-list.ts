import { closeCss } from "../css";
import { joinMapped, type MappedPiece, type MappedText } from "./mapped-text";

/** One sheet of what css-loader's module exports. An empty `layer` is an anonymous one. */
type CssItem = [
  id: unknown,
  css: string,
  media?: string,
  map?: object,
  supports?: string,
  layer?: string,
];

const ENCODING_MARK = /^\uFEFF?(?:@charset\s*(?:"[^"]*"|'[^']*')\s*;)?/i;
/** css-loader gives an `@import` that it leaves to the browser an item of its own. */
const LONE_IMPORT = /^(@import url\((?:"[^"\n]*"|'[^'\n]*'|[^)\n]*)\));$/;

export function isCssList(value: unknown): value is CssItem[] {
  return Array.isArray(value) && typeof (value as { i?: unknown }).i === "function";
}

function importRule([, css, media, , supports, layer]: CssItem): string {
  const conditions = [
    typeof layer === "string" && (layer ? `layer(${layer})` : "layer"),
    supports && `supports(${supports})`,
    media,
  ];
  return `${[css.slice(0, -1), ...conditions].filter(Boolean).join(" ")};`;
}

function sheetPieces([, css, media, map, supports, layer]: CssItem): MappedPiece[] {
  const blocks = [
    supports && `@supports (${supports}) {`,
    media && `@media ${media} {`,
    typeof layer === "string" && (layer ? `@layer ${layer} {` : "@layer {"),
  ].filter(Boolean);
  const [mark] = ENCODING_MARK.exec(css)!;
  return [
    { text: blocks.join("") },
    { text: closeCss(css.slice(mark.length)), map, cut: mark.replace("\uFEFF", "").length },
    { text: "}".repeat(blocks.length) },
  ];
}

/**
 * The sheets as one. The list's own `toString` leaves `@charset` and `@import` in mid-file, where
 * browsers ignore them, gives each sheet a source map, of which browsers read the last, and lets
 * a sheet that ends in a stray ";" swallow the first rule of the next.
 */
export function joinCssList(list: CssItem[]): MappedText {
  const isImport = ([, css]: CssItem): boolean => LONE_IMPORT.test(css);
  const declaresEncoding = list.some(([, css]) => ENCODING_MARK.exec(css)![0] !== "");
  return joinMapped([
    { text: declaresEncoding ? '@charset "UTF-8";' : "" },
    ...list.filter(isImport).map((item) => ({ text: importRule(item) })),
    ...list.filter((item) => !isImport(item)).flatMap(sheetPieces),
  ]);
}
