import { fillHoles, type Webpack } from "@decant/core";
import type { sources } from "webpack";
import type { Block, Hole, Placement, UrlHole } from "../sheet";
import { layOut } from "./lay-out";

/** A placement, and what only the file that it goes to can say about it. */
export interface Filled extends Placement {
  /** A comment to put before it. */
  header?: string;
  publicPath: string;
  fillUrl(hole: UrlHole): string | undefined;
}

function fill(item: Filled, hole: Hole): string | undefined {
  if (hole.kind === "url") return item.fillUrl(hole);
  return hole.kind === "text" ? hole.text : item.publicPath;
}

export function textOfBlock(item: Filled): string {
  return fillHoles(item.block.text, item.block.holes, (hole) => fill(item, hole));
}

export function isMapped({ sourceMap, sourceName }: Block): boolean {
  return Boolean(sourceMap ?? sourceName);
}

export function joinAsText(items: readonly Filled[]): string {
  return layOut(items)
    .map((piece) => (typeof piece === "string" ? piece : textOfBlock(piece)))
    .join("");
}

/** The same text as `joinAsText`, with a source map where the blocks have one. */
export function joinAsSource(webpack: Webpack, items: readonly Filled[]): sources.Source {
  const { ConcatSource, OriginalSource, RawSource, ReplaceSource, SourceMapSource } =
    webpack.sources;
  if (!items.some(({ block }) => isMapped(block))) return new RawSource(joinAsText(items));
  const joined = new ConcatSource();
  for (const piece of layOut(items)) {
    if (typeof piece === "string" || !isMapped(piece.block)) {
      joined.add(typeof piece === "string" ? piece : textOfBlock(piece));
      continue;
    }
    const { text, holes, sourceMap, sourceName = "" } = piece.block;
    const edited = new ReplaceSource(
      sourceMap
        ? new SourceMapSource(text, sourceName, sourceMap as never)
        : new OriginalSource(text, sourceName),
    );
    for (const hole of holes) {
      const filling = fill(piece, hole);
      if (filling !== undefined) edited.replace(hole.start, hole.end - 1, filling);
    }
    joined.add(edited);
  }
  return joined;
}
