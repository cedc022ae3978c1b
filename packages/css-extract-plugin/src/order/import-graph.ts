import type { Chunk, Compilation, Dependency, Module } from "webpack";
import { type CssModule, MODULE_TYPE } from "../css-module";
import { ImportReader } from "./imports";

/** An entry point or an `import()`: one user of a chunk. */
export type ChunkGroup = Chunk["groupsIterable"] extends Iterable<infer Group> ? Group : never;

/** How a walk came to a module. */
export interface Trail {
  module: Module;
  dependency: Dependency;
  from?: Trail;
}

interface Node {
  module: Module;
  edges?: Edge[];
  /** The last walk that met it. */
  walk: number;
  /** Known to lead to no sheet, so that later walks pass over it. */
  isBarren: boolean;
}

interface Edge {
  node: Node;
  dependency: Dependency;
}

const graphs = new WeakMap<Compilation, ImportGraph>();

/** Walks the imports depth first, as a browser would run them, to find the order of the sheets. */
export class ImportGraph {
  private readonly reader: ImportReader;
  private readonly nodes = new Map<Module, Node>();
  private readonly ranks = new Map<ChunkGroup, Map<Module, number>>();
  private walks = 0;

  static of(compilation: Compilation): ImportGraph {
    if (!graphs.has(compilation)) graphs.set(compilation, new ImportGraph(compilation));
    return graphs.get(compilation)!;
  }

  private constructor(private readonly compilation: Compilation) {
    this.reader = new ImportReader(compilation.moduleGraph);
  }

  /** Those of `sheets` that `group` asks for, in its order. */
  inImportOrder(group: ChunkGroup, sheets: CssModule[]): CssModule[] {
    const wanted = sheets.filter((sheet) => group.getModulePostOrderIndex(sheet) !== undefined);
    if (wanted.length < 2) return wanted;
    const ranks = this.ranksIn(group);
    // Another plugin may connect modules in ways that the sources do not show.
    const rankOf = wanted.every((sheet) => ranks.has(sheet))
      ? (sheet: Module) => ranks.get(sheet)!
      : (sheet: Module) => group.getModulePostOrderIndex(sheet)!;
    return wanted.sort((a, b) => rankOf(a) - rankOf(b));
  }

  /** The chain of imports by which `group` first reaches each of its sheets. */
  trailsIn(group: ChunkGroup): Map<Module, Trail> {
    const trails = new Map<Module, Trail>();
    this.walk(group, (trail) => trails.set(trail.module, trail));
    return trails;
  }

  private ranksIn(group: ChunkGroup): Map<Module, number> {
    if (!this.ranks.has(group)) {
      const ranks = new Map<Module, number>();
      this.walk(group, ({ module }) => {
        if (group.getModulePostOrderIndex(module) !== undefined) ranks.set(module, ranks.size);
      });
      this.ranks.set(group, ranks);
    }
    return this.ranks.get(group)!;
  }

  private walk(group: ChunkGroup, onSheet: (trail: Trail) => void): void {
    const walk = ++this.walks;
    const edges = this.rootsOf(group).flatMap((dependencies) => this.edgesOf(dependencies));
    // Chains of imports can be deeper than the call stack.
    const stack: { edges: Edge[]; next: number; node?: Node; trail?: Trail }[] = [
      { edges, next: 0 },
    ];
    for (let top; (top = stack.at(-1));) {
      const edge = top.edges[top.next++];
      if (!edge) {
        stack.pop();
        if (top.node?.module.type === MODULE_TYPE) onSheet(top.trail!);
        else if (top.node) top.node.isBarren = top.edges.every(({ node }) => node.isBarren);
      } else if (edge.node.walk !== walk && !edge.node.isBarren) {
        const { node, dependency } = edge;
        node.walk = walk;
        node.edges ??= this.edgesOf(node.module.dependencies);
        const trail: Trail = { module: node.module, dependency, from: top.trail };
        stack.push({ edges: node.edges, next: 0, node, trail });
      }
    }
  }

  private rootsOf(group: ChunkGroup): Dependency[][] {
    const { entries, globalEntry } = this.compilation;
    const entry = group.isInitial() ? entries.get(group.name!) : undefined;
    if (entry) return [globalEntry.dependencies, entry.dependencies];
    return group.getBlocks().map((block: { dependencies: Dependency[] }) => block.dependencies);
  }

  private edgesOf(dependencies: Dependency[]): Edge[] {
    return this.reader.importsOf(dependencies).map(({ module, dependency }) => {
      if (!this.nodes.has(module)) this.nodes.set(module, { module, walk: 0, isBarren: false });
      return { node: this.nodes.get(module)!, dependency };
    });
  }
}
