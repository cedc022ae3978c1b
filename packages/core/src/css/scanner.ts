import { fillHoles, type Span } from "../text/holes";
import { type CssImport, type CssNamespace, type DroppedRule, SheetOutline } from "./outline";
import type { CssUrl } from "./references";
import type { CssItem, CssProblem, CssStatement } from "./statement";
import { endOfGap } from "./tokens";
import { CssWalker } from "./walker";

export interface CssScan {
  /** From `url()`, `src()` and `image-set()`, less those under `webpackIgnore: true`. */
  urls: CssUrl[];
  /** Top-level `@import` rules that are well formed. */
  imports: CssImport[];
  /** The offsets of `@import`s inside other rules, which browsers ignore. */
  nestedImports: number[];
  /** Top-level `@charset` rules, whole. */
  charsets: Span[];
  /** The `@layer` statements that open the sheet, before any `@import`. */
  layers: Span[];
  namespaces: CssNamespace[];
  dropped: DroppedRule[];
  /** `<!--` and `-->`, which a browser skips between top-level rules and nowhere else. */
  commentMarks: Span[];
  /** The deepest nesting of blocks and brackets, and where it is first reached. */
  deepest: { depth: number; offset: number };
  /** The innermost thing that the text leaves open. */
  problem?: CssProblem;
  /** What a browser supplies at the end of the file: `a{b:url("c` gives `")}`. */
  closing: string;
}

/** Scans a stylesheet or a `style` attribute, in one pass. */
export function scanCss(text: string): CssScan {
  const walker = new CssWalker(text);
  const outline = new SheetOutline(text);
  let lacksSemicolon = false;
  for (let statement = walker.next(); statement; statement = walker.next()) {
    outline.add(statement);
    lacksSemicolon = statement.atKeyword !== undefined && statement.prelude.end === text.length;
  }
  const { urls, nestedImports, commentMarks, deepest, problem } = walker;
  const { imports, charsets, layers, namespaces, dropped } = outline;
  return {
    urls,
    nestedImports,
    commentMarks,
    deepest,
    problem,
    imports,
    charsets,
    layers,
    namespaces,
    dropped,
    closing: walker.closing + (lacksSemicolon ? ";" : ""),
  };
}

/** The top-level rules of a stylesheet, without the comments and white space between them. */
export function* cssStatements(text: string): Generator<CssStatement, undefined> {
  const walker = new CssWalker(text);
  for (let statement = walker.next(); statement; statement = walker.next()) yield statement;
}

/** Calls `visit` for each item of a stylesheet, at any depth and in order. */
export function forEachCssItem(text: string, visit: (item: CssItem) => void): void {
  let start = 0;
  let depthAtStart = 0;
  const endItem = (end: number, depth: number): void => {
    const terminator = text.charAt(end) as CssItem["terminator"];
    visit({ start, first: endOfGap(text, start), end, terminator, depth });
    start = end + 1;
    depthAtStart = depth + Number(terminator === "{") - Number(terminator === "}");
  };
  const walker = new CssWalker(text, endItem);
  while (walker.next());
  endItem(text.length, depthAtStart);
}

/**
 * A sheet that means the same, and cannot reach into text that follows it or a block around it.
 * What it leaves open is closed. Dropped rules become spaces, so that every offset and line holds.
 */
export function closeCss(text: string, scan: CssScan = scanCss(text)): string {
  const { dropped, commentMarks, closing } = scan;
  const blanks = [...dropped, ...commentMarks].sort((a, b) => a.start - b.start);
  const blanked = fillHoles(text, blanks, ({ start, end }) =>
    text.slice(start, end).replace(/[^\r\n]+/g, (line) => " ".repeat(line.length)),
  );
  return dropped.at(-1)?.end === text.length ? blanked : blanked + closing;
}
