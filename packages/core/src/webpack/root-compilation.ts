import type { Compilation } from "webpack";

/**
 * The outermost compilation. A child compiler's files land in its parent's output, so that one
 * decides their URLs.
 *
 * Not documented: `compiler.parentCompilation`.
 */
export function rootCompilation(compilation: Compilation): Compilation {
  const parent = compilation.compiler.parentCompilation;
  return parent ? rootCompilation(parent) : compilation;
}
