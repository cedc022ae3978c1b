import type { Compilation } from "webpack";

/** A child compiler's files land in its parent's output, so the outermost one decides their URLs. */
export function rootCompilation(compilation: Compilation): Compilation {
  const parent = compilation.compiler.parentCompilation;
  return parent ? rootCompilation(parent) : compilation;
}
