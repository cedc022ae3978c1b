import type { NormalModule } from "webpack";

/**
 * Has webpack keep what an asset module's loaders return as a string, and not as bytes. When a
 * minimizer changes a file's `[contenthash]`, webpack updates that name only in strings.
 *
 * Not documented: `module.binary`.
 */
export function keepSourceAsText(module: NormalModule): void {
  module.binary = false;
}

/**
 * Keeps a module out of source maps. Otherwise `devtool` maps what its loaders return to itself,
 * under the name of the source file.
 *
 * Not documented: `module.useSourceMap` and `module.useSimpleSourceMap`.
 */
export function omitFromSourceMaps(module: NormalModule): void {
  module.useSourceMap = false;
  module.useSimpleSourceMap = false;
}
