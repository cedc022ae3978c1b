import { contractOf, filesOfChunks, withoutCssSpace } from "@decant/core";
import type { Compilation } from "webpack";

/** Takes comments and white space out of each CSS file that nothing else has minified. */
export function minifyStylesheets(compilation: Compilation): void {
  if (contractOf(compilation.compiler).leavesCssUnminified) return;
  for (const name of filesOfChunks(compilation, [...compilation.chunks], "css")) {
    const { source, info } = compilation.getAsset(name)!;
    if (info.minimized) continue;
    compilation.updateAsset(name, withoutCssSpace(compilation, source), { minimized: true });
  }
}
