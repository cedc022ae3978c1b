import type { Compilation, Dependency, Generator, Module, NormalModule, Parser } from "webpack";
import { reuseResolved } from "./reuse-resolved";

type Factory = NonNullable<ReturnType<Compilation["dependencyFactories"]["get"]>>;

interface EntryType {
  type: string;
  parser: Parser;
  generator: Generator;
  /** The loaders for an entry that is to have this type. Nothing for one that stays as it is. */
  loadersFor(module: NormalModule): NormalModule["loaders"] | undefined;
}

/**
 * Gives some entries a module type of their own. The same file keeps its usual type for a module that
 * imports it. Call it after the entry plugins have registered their factory.
 *
 * Not documented: `compilation.dependencyFactories`, and the arguments of `new NormalModule()`.
 */
export function defineEntryType(compilation: Compilation, entryType: EntryType): void {
  const { type, parser, generator } = entryType;
  const { webpack } = compilation.compiler;
  const { normalModuleFactory } = compilation.params;
  normalModuleFactory.hooks.createParser.for(type).tap(type, () => parser);
  normalModuleFactory.hooks.createGenerator.for(type).tap(type, () => generator);

  const retype = (module: NormalModule): NormalModule => {
    const loaders = entryType.loadersFor(module);
    if (!loaders) return module;
    const { layer, request, userRequest, rawRequest, resource, resourceResolveData } = module;
    const { context, matchResource, resolveOptions } = module;
    return new webpack.NormalModule({
      ...{ layer, request, userRequest, rawRequest, resource, resourceResolveData },
      ...{ context, matchResource, resolveOptions, type, parser, generator, loaders },
      extractSourceMap: false,
    } as ConstructorParameters<typeof NormalModule>[0]);
  };
  const create: Factory["create"] = (data, callback) =>
    normalModuleFactory.create(data, (error, result) =>
      callback(
        error,
        result?.module ? { ...result, module: retype(result.module as NormalModule) } : result,
      ),
    );
  const EntryDependency = webpack.EntryPlugin.createDependency("", {}).constructor;
  const createOrReuse = reuseResolved(compilation, type, create);
  // In watch mode, webpack 5.114 keeps the last build's whole module graph if every entry is `cacheable`.
  // Modules of this type would then be restored before the type is defined, and would never leave.
  compilation.dependencyFactories.set(EntryDependency as never, {
    create: (data, callback) =>
      createOrReuse(data, (error, result) =>
        callback(error, result && { ...result, cacheable: false }),
      ),
  });
}

/**
 * Builds a module that no entry or other module asks for. webpack reports it if that fails.
 *
 * Not documented: `compilation.addModuleTree`.
 */
export function buildModule(
  compilation: Compilation,
  dependency: Dependency,
  { context, issuer = "" }: { context: string; issuer?: string },
): Promise<Module | undefined> {
  return new Promise((resolve, reject) => {
    compilation.addModuleTree({ context, dependency, contextInfo: { issuer } }, (error, module) =>
      error ? reject(error) : resolve(module ?? undefined),
    );
  });
}
