import { posix } from "node:path";
import { buildContractOf, siteSettingsOf, type Span, withoutCssSpace } from "@decant/core";
import type { Compilation, sources } from "webpack";
import { settingsOf } from "../settings";
import { isLicence, minifierFor, minifyOptionsOf } from "./minifier";

export interface MinifiedFile {
  source: sources.Source;
  /** The comments that move to a file beside it. */
  licences?: sources.Source;
}

/** WordPress reads a theme's name from the comment that opens its stylesheet. */
const isThemeHeader = (comment: string): boolean => /^[ \t*#@]*Theme Name:/im.test(comment);

/** Where `texts` stand in `css`, which has them in that order. Nothing if a plugin has changed one. */
function spansOf(css: string, texts: readonly string[]): Span[] | undefined {
  const spans: Span[] = [];
  for (const text of texts) {
    const start = css.indexOf(text, spans.at(-1)?.end);
    if (start < 0) return undefined;
    spans.push({ start, end: start + text.length });
  }
  return spans;
}

/** `fixed` are the parts of the file that have to keep their bytes. */
export async function minifyFile(
  compilation: Compilation,
  name: string,
  source: sources.Source,
  fixed: readonly string[],
): Promise<MinifiedFile> {
  const { compiler } = compilation;
  const css = String(source.source());
  if (fixed.length > 0) {
    const spans = spansOf(css, fixed);
    return { source: spans ? withoutCssSpace(compilation, source, spans) : source };
  }
  const minify = !buildContractOf(compilation).keepsCssRules && minifierFor(compilation, css);
  if (!minify) return { source: withoutCssSpace(compilation, source) };

  // webpack does the same with the licences of scripts. A site and a library have no file to spare.
  const movesLicences = !siteSettingsOf(compiler) && !settingsOf(compilation).isLibrary;
  const moved = new Set<string>();
  const pointer = `/*! Licences: ${posix.basename(name.split(/[?#]/)[0]!)}.LICENSE.txt */`;
  const given = minifyOptionsOf(compilation);
  const comments = (comment: string): boolean => {
    if (isThemeHeader(comment)) return true;
    if (!isLicence(comment)) return false;
    if (!movesLicences || comment.length < pointer.length) return true;
    moved.add(`/*${comment}*/\n`);
    return false;
  };
  const { code, map } = await minify(
    given.comments === isLicence ? { ...given, comments } : given,
    name,
  );

  const { RawSource, SourceMapSource } = compiler.webpack.sources;
  const text = moved.size > 0 ? code + pointer : code;
  const inner = source.map();
  return {
    source: inner
      ? new SourceMapSource(text, name, map as never, css, inner, true)
      : new RawSource(text),
    licences: moved.size > 0 ? new RawSource([...moved].join("\n")) : undefined,
  };
}
