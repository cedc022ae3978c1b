import { filesOfChunks } from "@decant/core";
import type { Chunk, Compilation } from "webpack";
import { sortedRecord } from "../sorted-record";
import type { ChunkManifest } from "./format";

const RTL = /(?<![a-z])rtl(?![a-z])|Rtl|RTL/g;

const countRtl = (file: string): number => file.match(RTL)?.length ?? 0;
const stemOf = (file: string): string => file.replace(RTL, "").replace(/[\W_]/g, "");

/**
 * RTL plugins add a mirrored sheet to a chunk's files, and only its name tells it apart. It says
 * "rtl" once more than the original does: theme-rtl.css alone in its chunk is an ordinary sheet.
 */
function sheetsOfChunk(compilation: Compilation, chunk: Chunk): [css: string, rtl: string][] {
  const files = filesOfChunks(compilation, [chunk], "css");
  const fewest = Math.min(...files.map(countRtl));
  const sheets = files.filter((file) => countRtl(file) === fewest);
  const twins = files.filter((file) => countRtl(file) > fewest);
  return sheets.map((sheet, index) => {
    const byName = twins.find((twin) => stemOf(twin) === stemOf(sheet));
    // A twin need not have the hash of its original, or its name.
    const byPlace = twins.length >= sheets.length ? twins[index] : undefined;
    return [sheet, byName ?? byPlace ?? sheet];
  });
}

/** The stylesheets of some chunks in order, each with what a right-to-left page links in its place. */
export function sheetsOf(compilation: Compilation, chunks: Chunk[]): Map<string, string> {
  return new Map(chunks.flatMap((chunk) => sheetsOfChunk(compilation, chunk)));
}

/** The field `lazyRtl`, if a lazy chunk has a twin. */
export function twinsOfLazyChunks(compilation: Compilation): Pick<ChunkManifest, "lazyRtl"> {
  const lazy = [...compilation.chunks].filter((chunk) => !chunk.isOnlyInitial());
  const twins = [...sheetsOf(compilation, lazy)].filter(([sheet, twin]) => sheet !== twin);
  return twins.length > 0 ? { lazyRtl: sortedRecord(twins) } : {};
}
