import type { Dependency, Module, ModuleGraph } from "webpack";

/** What webpack's dependencies for `import` and `export ... from` carry. */
interface EsmDependency extends Dependency {
  /** Counts the statements of a module. */
  sourceOrder?: number;
  /** The imported name, then the properties read from it. */
  ids?: string[];
  /** The name that a re-export gives; none for `export *`. */
  name?: string | null;
  /** Puts its module in no chunk. */
  weak?: boolean;
}

export interface Import {
  module: Module;
  dependency: Dependency;
}

/** The statement behind each name that a module hands on. */
type ReExports = Map<string, EsmDependency>;

const BARE_IMPORT = "harmony side effect evaluation";
const RE_EXPORT = "harmony export imported specifier";

/** Only what `sideEffects` in a package.json or a rule declares: that holds in every mode. */
function isDeclaredPure(module: Module): boolean {
  return module.factoryMeta?.sideEffectFree === true;
}

function compareRanks(a: number[], b: number[]): number {
  const at = a.findIndex((step, index) => step !== b[index]);
  return at < 0 || at >= b.length ? a.length - b.length : a[at]! - b[at]!;
}

/**
 * Reads what a module imports as its source has it. The module graph will not do: production mode
 * redirects it past modules that it finds pure, drops unused exports and merges modules, and each
 * of those can change which sheet is reached first.
 */
export class ImportReader {
  private readonly reExports = new Map<Module, ReExports>();

  constructor(private readonly moduleGraph: ModuleGraph) {}

  /** In the order in which they run. */
  importsOf(dependencies: readonly EsmDependency[]): Import[] {
    const imports = dependencies.flatMap((dependency) => this.follow(dependency) ?? []);
    // webpack lists a name where it is used. It runs where its statement stands.
    const statements = imports.filter(({ rank }) => rank.length > 0);
    statements.sort((a, b) => compareRanks(a.rank, b.rank));
    let next = 0;
    return imports.map((entry) => (entry.rank.length > 0 ? statements[next++]! : entry));
  }

  /** Goes through pure modules that only hand a name on. `rank` lists the statements passed. */
  private follow(dependency: EsmDependency): (Import & { rank: number[] }) | undefined {
    let module = dependency.weak ? null : this.moduleGraph.getResolvedModule(dependency);
    if (!module || (dependency.type === BARE_IMPORT && isDeclaredPure(module))) return undefined;
    const rank = dependency.sourceOrder === undefined ? [] : [dependency.sourceOrder];
    const passed = new Set<Dependency>();
    let ids = dependency.ids ?? [];
    while (ids.length > 0 && isDeclaredPure(module)) {
      const reExport = this.reExportOf(module, ids[0]!);
      const source: Module | null | undefined =
        reExport && this.moduleGraph.getResolvedModule(reExport);
      if (!reExport || !source || passed.has(reExport)) break;
      passed.add(reExport);
      rank.push(reExport.sourceOrder ?? 0);
      if (reExport.name) ids = [...(reExport.ids ?? []), ...ids.slice(1)];
      module = source;
    }
    return { module, dependency, rank };
  }

  private reExportOf(module: Module, name: string): EsmDependency | undefined {
    let named = this.reExports.get(module);
    if (!named) {
      this.reExports.set(module, (named = new Map()));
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
      // An export of the owner's own hides the one of the same name behind `export *`.
      const isHandedOn = moduleGraph.getReadOnlyExportInfo(owner, name).isReexport();
      if (isHandedOn && !named.has(name)) named.set(name, star);
    }
  }
}
