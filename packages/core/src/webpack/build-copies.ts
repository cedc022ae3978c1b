import { promisify } from "node:util";
import type { Compilation, Compiler, Module, NormalModule } from "webpack";

const NAME = "DecantCopies";

export interface CopyOptions {
  /** Sets up the compilation that the copies are built in. */
  prepare(compilation: Compilation): void;
  /** Whether a module that a loader asks for may come from the cache, because it has not changed. */
  isCurrent(module: NormalModule): boolean;
}

/**
 * Builds copies of a finished compilation's modules, through the same loaders and from the files as
 * they are now. The originals are not touched, and nothing is written to webpack's cache, so the next
 * compilation runs as if this had not happened. Call it only between two compilations.
 * It gives nothing if a copy has an error.
 *
 * Not documented: a compilation that is made but never run, a child compiler's `cache` and
 * `compilerPath`, and that a NormalModule's fields have the names of its constructor's options.
 */
export async function buildCopies(
  finished: Compilation,
  modules: NormalModule[],
  { prepare, isCurrent }: CopyOptions,
): Promise<NormalModule[] | undefined> {
  const { compiler } = finished;
  const { NormalModule } = compiler.webpack;
  const child = compiler.createChildCompiler(finished, NAME, 0, {}, []);
  delete compiler.records[NAME];
  child.compilerPath = compiler.compilerPath;
  child.cache = readOnlyCache(compiler, isCurrent);

  const compilation = child.newCompilation(child.newCompilationParams());
  NormalModule.getCompilationHooks(compilation).loader.tap(NAME, (loader) => {
    // webpack turns `hot` off in a child. sass-loader starts one Sass process for each `_compiler`.
    Object.assign(loader, { hot: true, _compiler: compiler });
  });
  prepare(compilation);

  const build = promisify(compilation.buildModule.bind(compilation));
  const copies = modules.map((module) => new NormalModule({ ...module } as never));
  const outcomes = await Promise.allSettled(copies.map((copy) => build(copy)));
  const hasErrors =
    compilation.errors.length > 0 ||
    outcomes.some(({ status }) => status === "rejected") ||
    copies.some((copy) => copy.getNumberOfErrors() > 0);
  return hasErrors ? undefined : copies;
}

function readOnlyCache(compiler: Compiler, isCurrent: CopyOptions["isCurrent"]): Compiler["cache"] {
  const { Cache, NormalModule } = compiler.webpack;
  const cache = new Cache();
  cache.hooks.get.tapAsync(NAME, (identifier, etag, _handlers, callback) => {
    compiler.cache.get<Module>(identifier, etag, (error, found) => {
      const isUsable = !error && found instanceof NormalModule && isCurrent(found);
      callback(null, isUsable ? found : undefined);
    });
  });
  return cache;
}
