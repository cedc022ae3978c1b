import { lazy } from "@decant/core";
import type { Chunk, Compilation } from "webpack";
import { MODULE_TYPE } from "../css-module";
import type { RuntimeSettings } from "./settings";
import { sourceModuleClass } from "./source-module";

const exactCode = lazy<typeof import("./exact-source")>(() => require("./exact-source"));
const hotCode = lazy<typeof import("./hot-source")>(() => require("./hot-source"));
const loadingCode = lazy<typeof import("./loading-source")>(() => require("./loading-source"));

export { type CompilationHooks, getCompilationHooks, type VarNames } from "./hooks";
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
    const lazyChunks = [...chunk.getAllAsyncChunks()].filter(hasCss);
    if (lazyChunks.length === 0) return;
    requirements.add(RuntimeGlobals.publicPath);
    // A function's template is not known before the hashes are.
    const templates = lazyChunks.map((each) => settings.filenameFor(each));
    if (templates.some((name) => typeof name !== "string" || /\[(?:full)?hash\b/.test(name))) {
      requirements.add(RuntimeGlobals.getFullHash);
    }
    const filenames = new runtime.GetChunkFilenameRuntimeModule(
      MODULE_TYPE,
      "mini-css",
      `${RuntimeGlobals.require}.miniCssF`,
      (each) => Boolean(each.contentHash[MODULE_TYPE]) && (settings.filenameFor(each) as string),
      // Lazy chunks only. An entry's own hash is not known when webpack hashes this table to cache it.
      false,
    );
    const source = (): string =>
      loadingCode.loadingSource(compilation, settings, { chunk, lazy: lazyChunks, requirements });
    compilation.addRuntimeModule(chunk, filenames);
    compilation.addRuntimeModule(
      chunk,
      new SourceModule("css loading", RuntimeModule.STAGE_ATTACH, source),
    );
  }

  function addHotUpdates(chunk: Chunk, requirements: Set<string>): void {
    requirements.add(RuntimeGlobals.publicPath);
    const table = new SourceModule("css files", RuntimeModule.STAGE_NORMAL, () =>
      hotCode.sheetTableSource(
        compilation,
        settings,
        [...chunk.getAllReferencedChunks()].filter(hasCss),
      ),
    );
    // It names the files of entry chunks too, and those are hashed last.
    table.fullHash = true;
    const source = (): string => hotCode.hotSource(compilation, settings);
    compilation.addRuntimeModule(chunk, table);
    compilation.addRuntimeModule(
      chunk,
      new SourceModule("css hot updates", RuntimeModule.STAGE_ATTACH, source),
    );
    if (!settings.isExact) return;
    const order = (): string => exactCode.linkArrangerSource(compilation, settings, chunk);
    compilation.addRuntimeModule(
      chunk,
      new SourceModule("css order", RuntimeModule.STAGE_ATTACH, order),
    );
  }

  const { runtimeRequirementInTree } = compilation.hooks;
  runtimeRequirementInTree.for(RuntimeGlobals.ensureChunkHandlers).tap(NAME, addLoading);
  runtimeRequirementInTree.for(RuntimeGlobals.hmrDownloadUpdateHandlers).tap(NAME, addHotUpdates);
}
