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

/**
 * The file that first asked for a module. Unlike the module graph, this knows it for a page's URL too.
 *
 * Not documented: `module.resourceResolveData`.
 */
export function issuerOfModule(module?: Module): string | undefined {
  const data = (module as NormalModule | undefined)?.resourceResolveData;
  return (data?.context as { issuer?: string } | undefined)?.issuer || undefined;
}
