import type { Compilation } from "webpack";
import { wayToRoot } from "../url/output-url";

export type PublicPath = Compilation["outputOptions"]["publicPath"];

const SOME_HASH = "a".repeat(20);
const OTHER_HASH = "b".repeat(20);

/** What goes before an output name in a URL that stands in the output file `from`, or in none. */
export function expandPublicPath(
  compilation: Compilation,
  publicPath: PublicPath,
  { from = "", hash = SOME_HASH }: { from?: string; hash?: string } = {},
): string {
  if (publicPath === "auto") return from && wayToRoot(from, compilation.outputOptions.path);
  // Rspack's `getAssetPath` takes no function.
  const template = typeof publicPath === "function" ? publicPath({ hash }) : publicPath;
  return compilation.getAssetPath(template, { hash });
}

/** Whether a public path, as a template or as a function, changes with the compilation's hash. */
export function needsFullHash(compilation: Compilation, publicPath: PublicPath): boolean {
  const other = expandPublicPath(compilation, publicPath, { hash: OTHER_HASH });
  return expandPublicPath(compilation, publicPath) !== other;
}
