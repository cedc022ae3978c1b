import type { Module } from "webpack";

/**
 * Whether a module stands for a request that `resolve.alias` maps to `false`.
 *
 * Not documented: the identifier of such a module.
 */
export function isIgnoredModule(module: Module | null | undefined): boolean {
  return module?.identifier().startsWith("ignored|") ?? false;
}
