import type { Compilation, Compiler, Dependency, NormalModule } from "webpack";
import { changedPaths, mayReuse } from "./change-report";
import { fileOfModule } from "./module-file";
import type { CreateModule } from "./register-dependency";

type Request = Parameters<CreateModule>[0];
type Result = NonNullable<Parameters<Parameters<CreateModule>[1]>[1]>;

interface Resolved {
  result: Result;
  /** What webpack takes off a module when its compilation ends: its parser and its generator. */
  moduleData: ReturnType<NormalModule["getUnsafeCacheData"]>;
}

type ResolvedRequests = Map<Dependency | string, Resolved>;

/** For each compiler and each name, what its latest compilation resolved. */
const latest = new WeakMap<Compiler, Map<string, ResolvedRequests>>();

/** A module's dependency lives as long as its build. One with no module is made anew each time. */
function keyOf({ moduleGraph }: Compilation, request: Request): Dependency | string {
  const dependency = request.dependencies[0] as Dependency & { request?: string };
  if (moduleGraph.getParentModule(dependency)) return dependency;
  const { issuer, issuerLayer } = request.contextInfo;
  return [dependency.request, request.context, issuer, issuerLayer].join("\0");
}

function dependsOn({ fileDependencies, missingDependencies }: Result, file: string): boolean {
  return Boolean(fileDependencies?.has(file) || missingDependencies?.has(file));
}

/** webpack joins equal requests that are under way, and tells only the first what it looked at. */
function knowsItsDependencies(result: Result, module: NormalModule): boolean {
  const file = fileOfModule(module)?.path;
  return file === undefined || Boolean(result.fileDependencies?.has(file));
}

/**
 * In watch mode, webpack resolves each request and matches it against the rules again in every
 * rebuild. This wraps `create` so that a request gives the module that it gave last time,
 * unless the watcher has reported a path that resolving it looked at. webpack still checks whether
 * that module has to be built again.
 *
 * Call it once in each compilation for each `name`.
 * `module.unsafeCache: false` turns it off.
 *
 * Not documented: a module's `getUnsafeCacheData` and `restoreFromUnsafeCache`.
 */
export function reuseResolved(
  compilation: Compilation,
  name: string,
  create: CreateModule,
): CreateModule {
  if (!mayReuse(compilation)) return create;
  const { compiler, params } = compilation;
  const byName = latest.get(compiler) ?? new Map<string, ResolvedRequests>();
  const changed = changedPaths(compiler);
  const earlier = byName.get(name);
  const resolved: ResolvedRequests = new Map();
  latest.set(compiler, byName.set(name, resolved));
  compilation.hooks.seal.tap("DecantReuseResolved", () => earlier?.clear());

  return (request, callback) => {
    const key = keyOf(compilation, request);
    const known = earlier?.get(key);
    if (known && changed?.every((file) => !dependsOn(known.result, file))) {
      const module = known.result.module as NormalModule;
      module.restoreFromUnsafeCache(known.moduleData, params.normalModuleFactory);
      resolved.set(key, known);
      return callback(null, known.result);
    }
    create(request, (error, result) => {
      const module = !error && result?.cacheable !== false && result?.module;
      if (
        module instanceof compiler.webpack.NormalModule &&
        knowsItsDependencies(result!, module)
      ) {
        resolved.set(key, { result: result!, moduleData: module.getUnsafeCacheData() });
      }
      callback(error, result);
    });
  };
}
