import type { Compilation, sources } from "webpack";
import { findCssSpace, removeCssSpace } from "../css/space";
import type { Span } from "../text/holes";

/** In bytes. With a source map, each edit takes memory, so a larger file stays as it is. */
const LARGEST_MAPPED_SHEET = 4 * 2 ** 20;

/** A CSS file less its comments and spare white space. The `fixed` spans keep their bytes. */
export function withoutCssSpace(
  { compiler, options }: Compilation,
  source: sources.Source,
  fixed: readonly Span[] = [],
): sources.Source {
  const { RawSource, ReplaceSource } = compiler.webpack.sources;
  if (!options.devtool && fixed.length === 0)
    return new RawSource(removeCssSpace(String(source.source())));
  if (source.size() > LARGEST_MAPPED_SHEET) return source;
  // Edit by edit, so that the source map follows.
  const edited = new ReplaceSource(source);
  let next = 0;
  for (const { start, end, text } of findCssSpace(String(source.source()))) {
    while (next < fixed.length && fixed[next]!.end <= start) next++;
    if (end <= (fixed[next]?.start ?? end)) edited.replace(start, end - 1, text);
  }
  return edited;
}
