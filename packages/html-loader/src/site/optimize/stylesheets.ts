import { filesOfChunks, lazy } from "@decant/core";
import type { Compilation } from "webpack";

const cssSpace = lazy<typeof import("../../minify/css-space")>(() =>
  require("../../minify/css-space"),
);

/** In bytes. With a source map, each edit takes memory, so a larger file is not minified. */
const LARGEST_MAPPED_SHEET = 4 * 2 ** 20;

/** Takes comments and white space out of each CSS file that the config has no minimizer for. */
export function minifyStylesheets(compilation: Compilation): void {
  const { RawSource, ReplaceSource } = compilation.compiler.webpack.sources;
  for (const name of filesOfChunks(compilation, [...compilation.chunks], "css")) {
    const { source, info } = compilation.getAsset(name)!;
    if (info.minimized) continue;
    if (!compilation.options.devtool) {
      const text = cssSpace.minifyCss(String(source.source()));
      compilation.updateAsset(name, new RawSource(text), { minimized: true });
      continue;
    }
    if (source.size() > LARGEST_MAPPED_SHEET) continue;
    // Edit by edit, so that the source map follows.
    const minified = new ReplaceSource(source);
    for (const { start, end, text } of cssSpace.findCssSpace(String(source.source())))
      minified.replace(start, end - 1, text);
    compilation.updateAsset(name, minified, { minimized: true });
  }
}
