import { getOrInsert, globalEntriesOf } from "@decant/core";
import type { Chunk, Compilation, Dependency, Module } from "webpack";
import { type CssModule, MODULE_TYPE } from "../../css-module";
import { ImportReader } from "./imports";

/** An entry point or an `import()`. */
export type ChunkGroup = Chunk["groupsIterable"] extends Iterable<infer Group> ? Group : never;

/** One import in the chain that leads from an entry point or an `import()` to a module. */
export interface ImportStep {
  module: Module;
  dependency: Dependency;
  from?: ImportStep;
}

interface Node {
  module: Module;
  edges?: Edge[];
  /** The number of the last walk that visited it. */
  walk: number;
  /** Nothing that it imports leads to a sheet, so later walks skip it. */
  hasNoSheets: boolean;
}

interface Edge {
  node: Node;
  dependency: Dependency;
}

const EAGER_IMPORT = "import() eager";

export function sheetsOfChunk({ chunkGraph }: Compilation, chunk: Chunk): CssModule[] {
  const found = chunkGraph.getChunkModulesIterableBySourceType(chunk, MODULE_TYPE);
  return found ? ([...found] as CssModule[]) : [];
}

/** A chunk that groups share can hold sheets that only some of them import. */
export function importsSheet(group: ChunkGroup, sheet: CssModule): boolean {
  return group.getModulePostOrderIndex(sheet) !== undefined;
}

/** Walks the imports depth first, as a browser would run them, to find the order of the sheets. */
export class ImportOrder {
  private readonly reader: ImportReader;
  private readonly nodes = new Map<Module, Node>();
  private readonly ranks = new Map<ChunkGroup, Map<Module, number>>();
  /** Each sheet's post-order index as webpack set it, to notice when a plugin sets another. */
  private readonly originalIndices = new Map<ChunkGroup, Map<Module, number | undefined>>();
  private walks = 0;

  /**
   * Create it as soon as the chunks exist. With `byExecution`, `require()` calls and eager
   * `import()`s count after the `import` statements of their module, since that is when they run.
   * Without it they count where they are written, as in mini-css-extract-plugin.
   */
  constructor(
    private readonly compilation: Compilation,
    private readonly byExecution: boolean,
  ) {
    this.reader = new ImportReader(compilation.moduleGraph, byExecution);
    for (const group of compilation.chunkGroups) {
      const sheets = group.chunks.flatMap((chunk) => sheetsOfChunk(compilation, chunk));
      if (sheets.length < 2) continue;
      const indices = new Map(sheets.map((sheet) => [sheet, group.getModulePostOrderIndex(sheet)]));
      this.originalIndices.set(group, indices);
    }
  }

  /** Those of `sheets` that `group` imports, in its order. */
  sort(group: ChunkGroup, sheets: CssModule[]): CssModule[] {
    const imported = sheets.filter((sheet) => importsSheet(group, sheet));
    if (imported.length < 2) return imported;
    const indexOf = (sheet: Module): number => group.getModulePostOrderIndex(sheet)!;
    const original = this.originalIndices.get(group);
    // Laravel Mix moves Vue's styles last with `setModulePostOrderIndex`.
    const isReordered = imported.some((sheet) => indexOf(sheet) !== original?.get(sheet));
    const ranks = isReordered ? undefined : this.ranksIn(group);
    // A plugin can also connect modules in ways that their sources do not show.
    if (!ranks || !imported.every((sheet) => ranks.has(sheet))) {
      // mini-css-extract-plugin breaks a tie in the same way.
      const byIdentifier = (a: Module, b: Module): number =>
        a.identifier() < b.identifier() ? 1 : -1;
      return imported.sort((a, b) => indexOf(a) - indexOf(b) || byIdentifier(a, b));
    }
    return imported.sort((a, b) => ranks.get(a)! - ranks.get(b)!);
  }

  /**
   * The last step of the chain of imports by which each sheet is first reached, in import order.
   * `roots` picks one of several `import()`s that share a `webpackChunkName`, and so a group.
   */
  chainsIn(group: ChunkGroup, roots = this.rootsOf(group)): Map<Module, ImportStep> {
    const chains = new Map<Module, ImportStep>();
    this.walk(roots, (step) => chains.set(step.module, step));
    return chains;
  }

  /** The dependencies that a group starts from: one list for each `import()` of a lazy group. */
  rootsOf(group: ChunkGroup): Dependency[][] {
    const { entries } = this.compilation;
    const entry = group.isInitial() ? entries.get(group.name!) : undefined;
    if (entry) return [globalEntriesOf(this.compilation), entry.dependencies];
    return group.getBlocks().map((block: { dependencies: Dependency[] }) => block.dependencies);
  }

  private ranksIn(group: ChunkGroup): Map<Module, number> {
    if (!this.ranks.has(group)) {
      const ranks = new Map<Module, number>();
      this.walk(this.rootsOf(group), ({ module }) => {
        if (importsSheet(group, module as CssModule)) ranks.set(module, ranks.size);
      });
      this.ranks.set(group, ranks);
    }
    return this.ranks.get(group)!;
  }

  private walk(roots: Dependency[][], onSheet: (step: ImportStep) => void): void {
    const walk = ++this.walks;
    const rootEdges = roots.flatMap((dependencies) => this.edgesOf(dependencies));
    // Chains of imports can be deeper than the call stack.
    const stack: { edges: Edge[]; next: number; node?: Node; step?: ImportStep }[] = [
      { edges: rootEdges, next: 0 },
    ];
    while (stack.length > 0) {
      const top = stack.at(-1)!;
      const edge = top.edges[top.next++];
      if (!edge) {
        stack.pop();
        if (top.node) top.node.hasNoSheets = top.edges.every(({ node }) => node.hasNoSheets);
        continue;
      }
      const { node, dependency } = edge;
      if (node.walk === walk || node.hasNoSheets) continue;
      if (this.byExecution && top.node && dependency.type === EAGER_IMPORT) {
        // It runs in a promise callback, after all of the static imports.
        rootEdges.push(edge);
        continue;
      }
      node.walk = walk;
      const step: ImportStep = { module: node.module, dependency, from: top.step };
      if (node.module.type === MODULE_TYPE) {
        onSheet(step);
        continue;
      }
      node.edges ??= this.edgesOf(node.module.dependencies);
      stack.push({ edges: node.edges, next: 0, node, step });
    }
  }

  private edgesOf(dependencies: Dependency[]): Edge[] {
    return this.reader.importsOf(dependencies).map(({ module, dependency }) => {
      const node = getOrInsert(this.nodes, module, () => ({ module, walk: 0, hasNoSheets: false }));
      return { node, dependency };
    });
  }
}
