import type { Chunk, Compilation, Compiler, Dependency, Module } from "webpack";
import { containAssetNames } from "./contained-names";
import { buildContractOf, contractOf, refuseSiteWithoutContract } from "../contract";
import type { Redirect, UrlFiles, UrlTarget } from "../contract/url-files";
import type { Diagnostic, Location } from "../diagnostics/diagnostic";
import { diagnose } from "../diagnostics/diagnostics";
import { KEEP_FILE_LOADER, mayBecomeScript } from "./keep-file";
import { addLastLoader } from "../webpack/added-loader";
import { explainMissingFile } from "./missing-file";
import { type CreateModule, registerDependency } from "../webpack/register-dependency";
import { fileOfModule } from "../webpack/module-file";
import { requestWithType } from "../webpack/request-with-type";
import { relativeRequest } from "../url/url-request";
import { reuseResolved } from "../webpack/reuse-resolved";
import { type UrlDependency, urlDependencyClass } from "./url-dependency";
import { targetOfModule } from "./url-target";

// A module gets a new `buildInfo` each time it is built, so watch mode names only what changed.
const targetsByBuild = new WeakMap<object, UrlTarget>();

export class UrlAssets implements UrlFiles {
  private readonly unresolved = new WeakMap<Dependency, Error>();
  private readonly settling = new Map<Module, Promise<void>>();
  private readonly settled = new Map<Module, UrlTarget | Error>();
  private readonly emitted = new Set<UrlTarget>();
  private readonly redirects: Redirect[] = [];
  private readonly create: CreateModule;

  /** Call from a plugin's `apply`: the cache cannot restore a dependency of an unknown class. */
  static install(compiler: Compiler): void {
    contractOf(compiler);
    const dependencyClass = urlDependencyClass(compiler.webpack);
    compiler.hooks.compilation.tap("DecantUrlFiles", (compilation) => {
      refuseSiteWithoutContract(compiler);
      UrlAssets.of(compilation).accept(dependencyClass);
    });
  }

  static of(compilation: Compilation): UrlFiles {
    const contract = buildContractOf(compilation);
    contract.urlFiles ??= new UrlAssets(compilation);
    return contract.urlFiles;
  }

  private constructor(private readonly compilation: Compilation) {
    // A failure is kept for `explain`: only the owner of the URL knows where it stands in the text.
    const create: CreateModule = (data, callback) =>
      compilation.params.normalModuleFactory.create(data, (error, result) => {
        if (error)
          for (const dependency of data.dependencies) this.unresolved.set(dependency, error);
        const file = result?.module?.type === "asset/source" && fileOfModule(result.module);
        if (!file) return callback(null, result);
        // Such a module exports the file's text, which is no URL.
        const source = relativeRequest(data.context, file.path, file.query);
        const request = requestWithType(
          relativeRequest(data.context, file.path),
          "asset/resource",
          source,
        );
        const UrlDependency = urlDependencyClass(compilation.compiler.webpack);
        create({ ...data, dependencies: [new UrlDependency(request) as never] }, callback);
      });
    this.create = reuseResolved(compilation, "URLs", create);
    containAssetNames(compilation);
    addLastLoader(
      compilation,
      KEEP_FILE_LOADER,
      ({ file, isUrl, type, loaders }) =>
        isUrl && type.startsWith("asset") && mayBecomeScript(file, loaders),
    );
  }

  accept(dependencyClass: new (request: string) => UrlDependency): void {
    registerDependency(this.compilation, dependencyClass, this.create);
  }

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

  redirect(redirect: Redirect): void {
    this.redirects.push(redirect);
  }

  contentHashes(): string[] {
    return Array.from(this.settled.keys(), ({ buildInfo }) => String(buildInfo?.hash)).sort();
  }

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
