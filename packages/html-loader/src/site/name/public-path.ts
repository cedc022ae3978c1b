import { publicPathFrom } from "@decant/core";
import type { Compilation } from "webpack";

/** An empty public path cannot be right for files in several folders, so it counts as "auto". */
export function hasRelativeUrls({ outputOptions }: Compilation): boolean {
  return ["auto", "", "./"].includes(outputOptions.publicPath as string);
}

/** What goes before an output name in a URL that stands in the output file `from`. */
export function publicPathOfFile(compilation: Compilation, from: string): string {
  return publicPathFrom(compilation, from, hasRelativeUrls(compilation) ? "auto" : undefined);
}
