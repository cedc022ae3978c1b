import type { Chunk, Compilation, Compiler, Dependency, Module } from "webpack";
import { containAssetNames } from "./contained-names";
import type { Diagnostic, Location } from "../diagnostics/diagnostic";
import { diagnose } from "../diagnostics/diagnostics";
import { explainMissingFile } from "./missing-file";
import { type CreateModule, registerDependency } from "../webpack/register-dependency";
import { reuseResolved } from "../webpack/reuse-resolved";
import { type UrlDependency, urlDependencyClass } from "./url-dependency";
import { targetOfModule, type UrlTarget } from "./url-target";

/** Gives another target for a URL than its module's own, or nothing to leave it. */
type Redirect = (
  dependency: UrlDependency,
  module: Module,
  own: UrlTarget,
) => UrlTarget | undefined;

const instances = new WeakMap<Compilation, UrlAssets>();

// A module gets a new `buildInfo` each time it is built, so watch mode names only what changed.
const targetsByBuild = new WeakMap<object, UrlTarget>();

/** The files behind a compilation's `UrlDependency`s: finds their URLs, and emits them. */
export class UrlAssets {
  private readonly unresolved = new WeakMap<Dependency, Error>();
  private readonly settling = new Map<Module, Promise<void>>();
  private readonly settled = new Map<Module, UrlTarget | Error>();
  private readonly emitted = new Set<UrlTarget>();
  private readonly redirects: Redirect[] = [];

  /** Call from a plugin's `apply`: the cache cannot restore a dependency of an unknown class. */
  static install(compiler: Compiler): void {
    urlDependencyClass(compiler.webpack);
    compiler.hooks.compilation.tap("DecantUrlAssets", (compilation) => {
      UrlAssets.of(compilation);
    });
  }

  static of(compilation: Compilation): UrlAssets {
    if (!instances.has(compilation)) instances.set(compilation, new UrlAssets(compilation));
    return instances.get(compilation)!;
  }

  private constructor(private readonly compilation: Compilation) {
    const { webpack } = compilation.compiler;
    const UrlDependency = urlDependencyClass(webpack);
    // A failure is kept for `explain`: only the owner of the URL knows where it stands in the text.
    const create: CreateModule = (data, callback) =>
      compilation.params.normalModuleFactory.create(data, (error, result) => {
        if (error)
          for (const dependency of data.dependencies) this.unresolved.set(dependency, error);
        callback(null, result);
      });
    registerDependency(compilation, UrlDependency, reuseResolved(compilation, "URLs", create));
    containAssetNames(compilation);
  }

  /** Finds the URLs. Call it once their modules are built, and no later than `finishModules`. */
  async settle(dependencies: Iterable<Dependency>): Promise<void> {
    const { compilation } = this;
    const { moduleGraph, compiler, outputOptions } = compilation;
    const chunkGraph = new compiler.webpack.ChunkGraph(moduleGraph, outputOptions.hashFunction);
    const settleOne = async (module: Module): Promise<void> => {
      try {
        const target =
          targetsByBuild.get(module.buildInfo!) ??
          (await targetOfModule(compilation, chunkGraph, module));
        // A script's URL may depend on the modules that it imports, and not on its own build alone.
        if (module.dependencies.length === 0) targetsByBuild.set(module.buildInfo!, target);
        this.settled.set(module, target);
      } catch (error) {
        this.settled.set(module, error as Error);
      }
    };
    for (const dependency of dependencies) {
      const module = moduleGraph.getModule(dependency);
      // webpack reports a module that failed to build.
      if (!module || module.getNumberOfErrors() > 0 || this.settling.has(module)) continue;
      this.settling.set(module, settleOne(module));
    }
    await Promise.all(this.settling.values());
  }

  /** Nothing for a URL that stays as written, because it failed or the config ignores it. */
  targetOf(dependency: Dependency): UrlTarget | undefined {
    const outcome = this.outcomeOf(dependency);
    if (!outcome || !("url" in outcome)) return undefined;
    for (const redirect of this.redirects) {
      const module = this.compilation.moduleGraph.getResolvedModule(dependency)!;
      const target = redirect(dependency as UrlDependency, module, outcome);
      if (target) return target;
    }
    return outcome;
  }

  /** Of several redirects, the first that gives a target decides. */
  redirect(redirect: Redirect): void {
    this.redirects.push(redirect);
  }

  /** A hash of each file's content, in an order that does not depend on timing. */
  contentHashes(): string[] {
    return Array.from(this.settled.keys(), ({ buildInfo }) => String(buildInfo?.hash)).sort();
  }

  /** The diagnostic for a dependency with no target, if it is one that webpack has not reported. */
  async explain(
    dependency: Dependency,
    { url, folder }: { url: string; folder: string },
    at?: Location,
  ): Promise<Diagnostic | undefined> {
    const cause = this.unresolved.get(dependency);
    if (cause) return explainMissingFile(this.compilation, { url, folder, cause }, at);
    const outcome = this.outcomeOf(dependency);
    if (!outcome || "url" in outcome) return undefined;
    return diagnose(
      "DECANT_URL_UNUSABLE",
      { url: at?.written ?? url, reason: outcome.message },
      at,
    );
  }

  /** Emits a target's files, once. Call it while sealing, before assets are optimized. */
  emit(target: UrlTarget, chunk?: Chunk): void {
    for (const { name, source, info } of target.files) {
      if (!this.emitted.has(target)) this.compilation.emitAsset(name, source, info);
      chunk?.auxiliaryFiles.add(name);
    }
    this.emitted.add(target);
  }

  private outcomeOf(dependency: Dependency): UrlTarget | Error | undefined {
    const module = this.compilation.moduleGraph.getResolvedModule(dependency);
    return module ? this.settled.get(module) : undefined;
  }
}
