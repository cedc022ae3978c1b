import { parse, type Root } from "postcss";
import type { CssModule } from "../../../css-module";

// The analysis takes about a hundred times a sheet's size in memory. Its limits do not depend on the
// heap, so that the same input gives the same files on any machine.
const MOST_CHARACTERS = 2 ** 20;

/** Throws if `count` is past `limit`. The sheet then counts as one that cannot be analysed. */
export function limitAnalysis(count: number, limit: number): void {
  if (count > limit) throw new Error("it is too large");
}

/** Throws on bad syntax, and for a sheet whose tree could exhaust the heap. */
export function parseSheet({ text }: CssModule): Root {
  limitAnalysis(text.length, MOST_CHARACTERS);
  return parse(text, { map: false });
}
