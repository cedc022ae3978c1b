import type { Compilation, Module } from "webpack";

/**
 * The files that a module's loaders have read, whether it was built or came from the cache.
 *
 * Not documented: `module.addCacheDependencies`.
 */
export function dependenciesOfModule({ compiler }: Compilation, module: Module): Iterable<string> {
  const { LazySet } = compiler.webpack.util;
  const files = new LazySet<string>();
  module.addCacheDependencies(files, new LazySet(), new LazySet(), new LazySet());
  return files;
}
