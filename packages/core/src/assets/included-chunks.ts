import type { Chunk, Compilation } from "webpack";

// A sheet that a page links, and that one of its scripts imports too, must take effect only once.
// The CSS plugin finds such sheets, and HtmlEntryPlugin keeps their second copy off the page.

/**
 * On a page's `<link>` or `<style>`: a JSON array with the ids of the lazy chunks whose CSS it
 * includes. The runtime does not load the CSS of those chunks.
 */
export const INCLUDED_CHUNKS_ATTRIBUTE = "data-css-chunks";

const includedByCompilation = new WeakMap<Compilation, Map<string, Chunk[]>>();

export function announceIncludedChunks(
  compilation: Compilation,
  byStylesheetEntry: Map<string, Chunk[]>,
): void {
  includedByCompilation.set(compilation, byStylesheetEntry);
}

/** The other chunks whose whole CSS is in the file of a linked stylesheet. Ask after sealing. */
export function chunksIncludedIn(
  compilation: Compilation,
  stylesheetEntry: string,
): readonly Chunk[] {
  return includedByCompilation.get(compilation)?.get(stylesheetEntry) ?? [];
}
