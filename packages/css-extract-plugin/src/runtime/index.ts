import type { Chunk, Compilation } from "webpack";
import { MODULE_TYPE } from "../css-module";
import { hotSource, sheetTableSource } from "./hot-source";
import { loadingSource } from "./loading-source";
import type { RuntimeSettings } from "./settings";
import { sourceModuleClass } from "./source-module";

export { type CompilationHooks, getCompilationHooks, type VarNames } from "./hooks";
export { hotModuleCode } from "./hot-source";
export type { RetryOptions, RuntimeSettings } from "./settings";

const NAME = "DecantCssRuntime";

/** Adds the code that loads lazy stylesheets and swaps edited ones, to the runtimes that need it. */
export function installRuntime(compilation: Compilation, settings: RuntimeSettings): void {
  const { webpack } = compilation.compiler;
  const { RuntimeGlobals, RuntimeModule, runtime } = webpack;
  const SourceModule = sourceModuleClass(webpack);
  const hasCss = (chunk: Chunk): boolean =>
    Boolean(compilation.chunkGraph.getChunkModulesIterableBySourceType(chunk, MODULE_TYPE));

  function addLoading(chunk: Chunk, requirements: Set<string>): void {
    const lazy = [...chunk.getAllAsyncChunks()].filter(hasCss);
    if (lazy.length === 0) return;
    requirements.add(RuntimeGlobals.publicPath);
    // A function's template is not known before the hashes are.
    const templates = lazy.map((each) => settings.filenameFor(each));
    if (templates.some((name) => typeof name !== "string" || /\[(?:full)?hash\b/.test(name))) {
      requirements.add(RuntimeGlobals.getFullHash);
    }
    const filenames = new runtime.GetChunkFilenameRuntimeModule(
      MODULE_TYPE,
      "mini-css",
      `${RuntimeGlobals.require}.miniCssF`,
      (each) => Boolean(each.contentHash[MODULE_TYPE]) && (settings.filenameFor(each) as string),
      requirements.has(RuntimeGlobals.hmrDownloadUpdateHandlers),
    );
    const source = (): string =>
      loadingSource(compilation, settings, { chunk, lazy, requirements });
    compilation.addRuntimeModule(chunk, filenames);
    compilation.addRuntimeModule(
      chunk,
      new SourceModule("css loading", RuntimeModule.STAGE_ATTACH, source),
    );
  }

  function addHotUpdates(chunk: Chunk, requirements: Set<string>): void {
    requirements.add(RuntimeGlobals.publicPath);
    const table = new SourceModule("css files", RuntimeModule.STAGE_NORMAL, () =>
      sheetTableSource(compilation, settings, [...chunk.getAllReferencedChunks()].filter(hasCss)),
    );
    // It names the files of entry chunks too, and those are hashed last.
    table.fullHash = true;
    const source = (): string => hotSource(compilation, settings);
    compilation.addRuntimeModule(chunk, table);
    compilation.addRuntimeModule(
      chunk,
      new SourceModule("css hot updates", RuntimeModule.STAGE_ATTACH, source),
    );
  }

  const { runtimeRequirementInTree } = compilation.hooks;
  runtimeRequirementInTree.for(RuntimeGlobals.ensureChunkHandlers).tap(NAME, addLoading);
  runtimeRequirementInTree.for(RuntimeGlobals.hmrDownloadUpdateHandlers).tap(NAME, addHotUpdates);
}
