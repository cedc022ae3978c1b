import type { Compilation, Module } from "webpack";

export interface BareImport {
  request: string;
  /** Nothing if webpack saw from `sideEffects` that it need not even build the module. */
  module?: Module;
}

/**
 * The `import` statements of a script that bind no name that it leaves unused.
 *
 * Not documented: a dependency's `type`, `unusedSpecifiers`, and `lazyRole`, which came with the
 * skipping of builds. Before that, an import had no module only if it failed or was ignored.
 */
export function bareImportsOf({ moduleGraph }: Compilation, script: Module): BareImport[] {
  return script.dependencies.flatMap((dependency) => {
    if (dependency.type !== "harmony side effect evaluation") return [];
    const { request, unusedSpecifiers } = dependency as {
      request?: string;
      unusedSpecifiers?: object;
    };
    const module = moduleGraph.getModule(dependency) ?? undefined;
    const counts = request && !unusedSpecifiers && (module || "lazyRole" in dependency);
    return counts ? { request, module } : [];
  });
}
