import type { Compilation, Dependency, Module } from "webpack";
import { nameOfModule } from "../module-name";
import { findLazyImports } from "../lazy-imports";

type Edges = Map<string, Set<string>>;

function reach(edges: Edges, roots: string[]): Set<string> {
  const reached = new Set(roots);
  for (const name of reached) for (const next of edges.get(name) ?? []) reached.add(next);
  return reached;
}

/** Which module imports which, by name. Make it before modules are concatenated. */
export class ImportGraph {
  /** The modules that entries and split points start from. */
  readonly starts: string[];
  private readonly written: Edges = new Map();
  private readonly kept: Edges = new Map();

  constructor(compilation: Compilation) {
    const { moduleGraph, chunkGraph } = compilation;
    const names = new Map<Module, string>();
    for (const module of compilation.modules) names.set(module, nameOfModule(compilation, module));

    for (const [module, name] of names) {
      const written = this.written.get(name) ?? new Set();
      const kept = this.kept.get(name) ?? new Set();
      this.written.set(name, written);
      this.kept.set(name, kept);
      // A module's `dependencies` leave out its lazy imports, which are in `blocks`.
      for (const dependency of module.dependencies) {
        const connection = moduleGraph.getConnection(dependency);
        if (!connection?.module || connection.weak) continue;
        written.add(names.get(connection.resolvedModule)!);
        if (connection.getActiveState(undefined) !== false) kept.add(names.get(connection.module)!);
      }
    }

    const targets = (dependencies: Dependency[]): string[] =>
      dependencies.flatMap((dependency) => names.get(moduleGraph.getModule(dependency)!) ?? []);
    const entries = [...compilation.entries.values()].flatMap((entry) => entry.dependencies);
    const lazy = [...findLazyImports(compilation)]
      .filter(([module]) => chunkGraph.getNumberOfModuleChunks(module) > 0)
      .flatMap(([, imports]) => imports.flatMap(({ block }) => block.dependencies));
    this.starts = [...new Set([...targets(entries).sort(), ...targets(lazy).sort()])];
  }

  has(name: string): boolean {
    return this.written.has(name);
  }

  /** A module and all that it imports in the source. */
  importedBy(name: string): Set<string> {
    return reach(this.written, [name]);
  }

  /** The same after tree shaking: one export of a barrel file does not bring the others. */
  neededBy(name: string): Set<string> {
    return reach(this.kept, [name]);
  }
}
