import type { Dependency, Module, ModuleGraph } from "webpack";

/** What webpack's dependencies for `import` and `export ... from` carry. */
interface EsmDependency extends Dependency {
  /** The position of the statement among those of its module. */
  sourceOrder?: number;
  /** The imported name, then the properties read from it. */
  ids?: string[];
  /** The name that a re-export gives; none for `export *`. */
  name?: string | null;
  /** A weak dependency does not load its module. */
  weak?: boolean;
}

export interface Import {
  module: Module;
  dependency: Dependency;
}

interface RankedImport extends Import {
  /** The position of each statement on the way to the module. Empty for a `require()`. */
  rank: number[];
}

/** For each name that a module re-exports, the statement that does so. */
type ReExports = Map<string, EsmDependency>;

const BARE_IMPORT = "harmony side effect evaluation";
const RE_EXPORT = "harmony export imported specifier";

/** By `sideEffects` in a package.json or a rule. What webpack infers differs between modes. */
function isDeclaredPure(module: Module): boolean {
  return module.factoryMeta?.sideEffectFree === true;
}

function compareRanks(a: number[], b: number[]): number {
  const at = a.findIndex((step, index) => step !== b[index]);
  return at < 0 || at >= b.length ? a.length - b.length : a[at]! - b[at]!;
}

/**
 * Reads what a module imports as its source has it. The optimized module graph would mislead:
 * production mode redirects it past modules that it finds pure, drops unused exports and merges modules, and each
 * of those can change which sheet is reached first.
 */
export class ImportReader {
  private readonly reExports = new Map<Module, ReExports>();

  /** `hoistsImports` puts `import` statements before `require()` calls, as JavaScript does. */
  constructor(
    private readonly moduleGraph: ModuleGraph,
    private readonly hoistsImports: boolean,
  ) {}

  /** In the order in which they run. */
  importsOf(dependencies: readonly EsmDependency[]): Import[] {
    const imports: RankedImport[] = [];
    for (const dependency of dependencies) {
      const found = this.follow(dependency);
      if (found) imports.push(found);
    }
    if (imports.length < 2) return imports;
    // webpack lists an imported name where the code uses it, but its module runs at the `import`.
    const statements = imports.filter(({ rank }) => rank.length > 0);
    statements.sort((a, b) => compareRanks(a.rank, b.rank));
    if (this.hoistsImports) return [...statements, ...imports.filter(({ rank }) => !rank.length)];
    let next = 0;
    return imports.map((entry) => (entry.rank.length > 0 ? statements[next++]! : entry));
  }

  /** Finds the module that an import really runs, past pure modules that only re-export the name. */
  private follow(dependency: EsmDependency): RankedImport | undefined {
    let module = dependency.weak ? null : this.moduleGraph.getResolvedModule(dependency);
    if (!module || (dependency.type === BARE_IMPORT && isDeclaredPure(module))) return undefined;
    const rank = dependency.sourceOrder === undefined ? [] : [dependency.sourceOrder];
    const passed: Dependency[] = [];
    let ids = dependency.ids ?? [];
    while (ids.length > 0 && isDeclaredPure(module)) {
      const reExport = this.reExportOf(module, ids[0]!);
      const source: Module | null | undefined =
        reExport && this.moduleGraph.getResolvedModule(reExport);
      if (!reExport || !source || passed.includes(reExport)) break;
      passed.push(reExport);
      rank.push(reExport.sourceOrder ?? 0);
      if (reExport.name) ids = [...(reExport.ids ?? []), ...ids.slice(1)];
      module = source;
    }
    return { module, dependency, rank };
  }

  private reExportOf(module: Module, name: string): EsmDependency | undefined {
    let named = this.reExports.get(module);
    if (!named) {
      named = new Map();
      this.reExports.set(module, named);
      for (const dependency of module.dependencies as EsmDependency[]) {
        if (dependency.type !== RE_EXPORT) continue;
        if (dependency.name) named.set(dependency.name, dependency);
        else this.addStarNames(module, dependency, named);
      }
    }
    return named.get(name);
  }

  private addStarNames(owner: Module, star: EsmDependency, named: ReExports): void {
    const { moduleGraph } = this;
    const source = moduleGraph.getResolvedModule(star);
    const provided = source && moduleGraph.getProvidedExports(source);
    for (const name of Array.isArray(provided) ? provided : []) {
      // A module's own export hides one of the same name that `export *` would bring.
      const isReExported = moduleGraph.getReadOnlyExportInfo(owner, name).isReexport();
      if (isReExported && !named.has(name)) named.set(name, star);
    }
  }
}
