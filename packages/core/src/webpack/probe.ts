import type { Compilation, Dependency, Module, NormalModule } from "webpack";
import { APART } from "./resolve-apart";

export interface ProbeRequest {
  request: string;
  /** The folder to resolve from. */
  context: string;
  /** The file that asks, for `issuer` in rules. */
  issuer: string;
  /** As in a rule's `dependency`: "url" for `new URL()`, "esm" for `import`. */
  category: string;
}

export interface Probe {
  /** The module that webpack would build, not yet built. An external or ignored one has no file. */
  module?: Module & Partial<NormalModule>;
  /** Why the request does not resolve. */
  error?: Error;
  /** What the answer depends on, to be watched. */
  fileDependencies: Iterable<string>;
  missingDependencies: Iterable<string>;
}

/**
 * Asks what a request would become, with every alias, rule, external and plugin taken in.
 *
 * Not documented: `normalModuleFactory.create`, and the `category` of a dependency.
 */
export function probe(compilation: Compilation, asked: ProbeRequest): Promise<Probe> {
  const { request, context, issuer, category } = asked;
  const { compiler } = compilation;
  const dependency: Dependency = new compiler.webpack.dependencies.ModuleDependency(request);
  Object.defineProperty(dependency, "category", { value: category });
  const contextInfo = { issuer, issuerLayer: null, compiler: compiler.name };
  return new Promise((resolve) => {
    compilation.params.normalModuleFactory.create(
      { context, contextInfo, dependencies: [dependency], resolveOptions: APART },
      (error, result) =>
        resolve({
          module: result?.module,
          error: error ?? undefined,
          fileDependencies: result?.fileDependencies ?? [],
          missingDependencies: result?.missingDependencies ?? [],
        }),
    );
  });
}
