import { fillHoles, scanCss, wordNotIn, type Webpack } from "@decant/core";
import type { SourceMap } from "../css-module";
import { shareableNamespaces } from "../loader/read/namespaces";
import { isMapped } from "../render/join-blocks";
import type { Block, Hole } from "../sheet";
import type { Rewritten } from "./minifier";

export type Rewrite = (css: string) => Promise<Rewritten | undefined> | Rewritten | undefined;

const STEP = "step.css";

/**
 * Passes a block through tools that move its text. Each hole travels as a word, and is found again
 * wherever, and however often, it comes out. A tool that gives nothing has changed nothing.
 */
export async function rewriteBlock(
  webpack: Webpack,
  block: Block,
  steps: readonly Rewrite[],
): Promise<Block> {
  const word = wordNotIn(block.text);
  const standIn = (hole: Hole, index: number): string => {
    if (hole.kind === "text") return hole.text;
    // A URL from css-loader takes in its quotes.
    return hole.kind === "url" && hole.whole ? `"${word}${index}_"` : `${word}${index}_`;
  };
  let css = fillHoles(block.text, block.holes, standIn);
  let map = isMapped(block) ? mapAfterFilling(webpack, block, standIn) : undefined;
  let isChanged = false;
  for (const step of steps) {
    const next = await step(css);
    if (!next) continue;
    if (map && next.map) {
      const outer = { ...next.map, sources: [STEP], sourcesContent: [css] };
      const { SourceMapSource } = webpack.sources;
      const chained = new SourceMapSource(next.code, STEP, outer as never, css, map as never, true);
      map = chained.map() as SourceMap;
    }
    css = next.code;
    isChanged = true;
  }
  if (!isChanged) return block;

  const words = Array.from(css.matchAll(new RegExp(`${word}(\\d+)_`, "g")), (match) => {
    const hole = block.holes[Number(match[1])]!;
    const quote = hole.kind === "url" && hole.whole && css[match.index - 1] === '"' ? 1 : 0;
    return { hole, start: match.index - quote, end: match.index + match[0].length + quote };
  });
  // A hole that cannot be filled stays as written, so each gets its own text back.
  const written = ({ hole }: { hole: Hole }): string => block.text.slice(hole.start, hole.end);
  let shift = 0;
  const holes = words.map((found) => {
    const start = found.start + shift;
    shift += written(found).length - (found.end - found.start);
    return { ...found.hole, start, end: found.end + shift };
  });
  const text = fillHoles(css, words, written);
  const rewritten = { ...block, text: css, sourceMap: map, holes: words };
  return {
    ...block,
    text,
    holes,
    isVerbatim: false,
    sourceMap: map && mapAfterFilling(webpack, rewritten, written),
    namespaces: block.namespaces && shareableNamespaces(text, scanCss(text).namespaces),
  };
}

function mapAfterFilling<Item extends { start: number; end: number }>(
  { sources }: Webpack,
  { text, holes, sourceMap, sourceName = "" }: Omit<Block, "holes"> & { holes: Item[] },
  fill: (hole: Item, index: number) => string,
): SourceMap | undefined {
  const edited = new sources.ReplaceSource(
    sourceMap
      ? new sources.SourceMapSource(text, sourceName, sourceMap as never)
      : new sources.OriginalSource(text, sourceName),
  );
  holes.forEach((hole, index) => edited.replace(hole.start, hole.end - 1, fill(hole, index)));
  return (edited.map() as SourceMap | null) ?? undefined;
}
