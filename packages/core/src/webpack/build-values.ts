// Settings that a loader reads from elsewhere than its options. webpack builds a cached module again
// when one of them has changed, as it does for the values of DefinePlugin.
// Not documented: `compilation.valueCacheVersions` and `buildInfo.valueDependencies`.
import type { Compilation, Module } from "webpack";

export function provideBuildValue(compilation: Compilation, key: string, value: string): void {
  compilation.valueCacheVersions.set(key, value);
}

/** Call it in a loader. */
export function dependOnBuildValue(compilation: Compilation, module: Module, key: string): void {
  const value = compilation.valueCacheVersions.get(key);
  // webpack takes a missing value for a changed one, and would never reuse the module.
  if (value === undefined) return;
  const buildInfo = module.buildInfo as { valueDependencies?: Map<string, unknown> };
  buildInfo.valueDependencies ??= new Map();
  buildInfo.valueDependencies.set(key, value);
}
