import type { Compilation, Dependency, javascript, sources } from "webpack";
import { oncePerWebpack, registerSerializer } from "./per-webpack";

type Parser = javascript.JavascriptParser;
type Template = NonNullable<ReturnType<Compilation["dependencyTemplates"]["get"]>>;

const classesOf = oncePerWebpack((webpack) => {
  const { ModuleDependency } = webpack.dependencies;

  class LazyImportDependency extends ModuleDependency {
    constructor(
      request: string,
      readonly key: string,
      readonly offset: number,
    ) {
      super(request);
    }

    override get type(): string {
      return "decant import()";
    }

    override get category(): string {
      return "esm";
    }
  }

  class LazyImportTemplate extends ModuleDependency.Template {
    override apply(
      dependency: Dependency,
      source: sources.ReplaceSource,
      context: Parameters<Template["apply"]>[2],
    ): void {
      const { request, key, offset } = dependency as LazyImportDependency;
      const { runtimeTemplate, module, moduleGraph, chunkGraph, runtimeRequirements } = context;
      const promise = runtimeTemplate.moduleNamespacePromise({
        ...{ chunkGraph, request, runtimeRequirements, dependency, originModule: module },
        block: moduleGraph.getParentBlock(dependency) as never,
        module: moduleGraph.getModule(dependency)!,
        strict: Boolean(module.buildMeta?.strictHarmonyModule),
        message: "import()",
      });
      source.insert(offset, `${JSON.stringify(key)}: function () { return ${promise}; }, `);
    }
  }

  registerSerializer(webpack, LazyImportDependency, __filename, {
    serialize({ request, key, offset }: LazyImportDependency, { write }) {
      write([request, key, offset]);
    },
    deserialize: ({ read }) => new LazyImportDependency(...(read() as [string, string, number])),
  });
  const create = (request: string, key: string, offset: number): Dependency =>
    new LazyImportDependency(request, key, offset);
  return { create, template: new LazyImportTemplate() as Template };
});

/** Call it for each compilation in which `addLazyImport` may be used, or was used for a cached module. */
export function allowLazyImports(compilation: Compilation): void {
  const { create, template } = classesOf(compilation.compiler.webpack);
  const dependencyClass = create("", "", 0).constructor as never;
  compilation.dependencyFactories.set(dependencyClass, compilation.params.normalModuleFactory);
  compilation.dependencyTemplates.set(dependencyClass, template);
}

/**
 * Splits off `request` as `import()` would, for a module whose code has no such call. At `offset`,
 * the code gains a property for an object literal: `"key": function () { return <promise>; },`.
 *
 * Not documented: `runtimeTemplate.moduleNamespacePromise`, `compilation.dependencyFactories` and
 * `compilation.dependencyTemplates`.
 */
export function addLazyImport(parser: Parser, request: string, key: string, offset: number): void {
  const { compilation, current } = parser.state;
  const { webpack } = compilation.compiler;
  // A block's place is part of its chunk's name in the stats, and tells blocks apart.
  const block = new webpack.AsyncDependenciesBlock({}, { name: `${key}@${offset}` }, request);
  block.addDependency(classesOf(webpack).create(request, key, offset));
  current.addBlock(block);
}
