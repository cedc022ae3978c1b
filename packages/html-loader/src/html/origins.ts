import { type Location, partitionPoint } from "@decant/core";

/** A text that diagnostics can point into. */
export interface SourceText {
  /** As diagnostics name it. */
  file: string;
  text: string;
  /** For a text that is not the file's own, a sentence that says what it is. */
  note?: string;
}

/** A stretch of the final text that comes from one place. It ends where the next run starts. */
export interface Run {
  start: number;
  source: SourceText;
  /** Where it starts in the source. */
  offset: number;
  /** What the source has there, if the run is a replacement and not a copy. */
  written?: string;
}

/**
 * Where the parts of a page's text were written. Plain data, so that webpack's cache can keep it.
 * Runs share their sources, so JSON would repeat those.
 */
export interface Origins {
  /** The page, as diagnostics name it. */
  file: string;
  /** In order, from offset 0. Absent if the text is the file's own. */
  runs?: readonly Run[];
}

/** The index of the run that holds `offset`. */
export const runIndexAt = (runs: readonly Run[], offset: number): number =>
  partitionPoint(runs, ({ start }) => start <= offset) - 1;

/** The place in the user's files for an offset in `text`, which is the text that `origins` came with. */
export function locationIn({ file, runs }: Origins, text: string, offset: number): Location {
  const run = runs?.[runIndexAt(runs, offset)];
  if (!run) return { file, text, offset };
  if (run.written !== undefined) return { ...run.source, offset: run.offset, written: run.written };
  return { ...run.source, offset: run.offset + offset - run.start };
}
