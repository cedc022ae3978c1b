import type { Module, NormalModule } from "webpack";

/**
 * The path and the query of the file that a module is built from, with webpack's escapes undone.
 * An external, an ignored module and a data URL have none.
 *
 * Not documented: `module.resourceResolveData`.
 */
export function fileOfModule(module?: Module): { path: string; query: string } | undefined {
  const { path, query = "" } = (module as NormalModule | undefined)?.resourceResolveData ?? {};
  return path ? { path, query } : undefined;
}
