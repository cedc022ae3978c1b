import { addRuntimeCode, lazy } from "@decant/core";
import type { Chunk, Compilation } from "webpack";
import { hasSheets } from "../css-module";
import { addFileNames } from "./file-names";
import type { RuntimeSettings } from "./settings";

const hotCode = lazy<typeof import("./hot-source")>(() => require("./hot-source"));
const loadingCode = lazy<typeof import("./loading-source")>(() => require("./loading-source"));

export { type CompilationHooks, getCompilationHooks, type VarNames } from "./hooks";
export type { RetryOptions, RuntimeSettings } from "./settings";

const NAME = "DecantCssRuntime";

/** Adds the code that loads lazy stylesheets and swaps edited ones, to the runtimes that need it. */
export function installRuntime(compilation: Compilation, settings: RuntimeSettings): void {
  const { RuntimeGlobals, RuntimeModule, Template } = compilation.compiler.webpack;
  const { STAGE_ATTACH, STAGE_NORMAL } = RuntimeModule;
  /** In a worker or on a server, the code does nothing. */
  const addForPages = (chunk: Chunk, name: string, source: () => string, fullHash = false): void =>
    addRuntimeCode(compilation, chunk, {
      ...{ name, fullHash, stage: fullHash ? STAGE_NORMAL : STAGE_ATTACH },
      code: () => `if (typeof document !== "undefined") {\n${Template.indent(source())}\n}`,
    });
  const hasCss = (chunk: Chunk): boolean => hasSheets(compilation, chunk);

  function addLoading(chunk: Chunk, requirements: Set<string>): void {
    const lazyChunks = [...chunk.getAllAsyncChunks()].filter(hasCss);
    if (lazyChunks.length === 0) return;
    requirements.add(RuntimeGlobals.publicPath);
    const source = (): string =>
      loadingCode.loadingSource(compilation, settings, { chunk, lazy: lazyChunks, requirements });
    addFileNames(compilation, settings, { chunk, lazy: lazyChunks, requirements });
    addForPages(chunk, "css loading", source);
  }

  function addHotUpdates(chunk: Chunk, requirements: Set<string>): void {
    requirements.add(RuntimeGlobals.publicPath);
    const table = (): string => {
      const chunks = [...chunk.getAllReferencedChunks()].filter(hasCss);
      return hotCode.sheetTableSource(compilation, settings, chunks);
    };
    // It names the files of entry chunks too, and those are hashed last.
    addForPages(chunk, "css files", table, true);
    addForPages(chunk, "css hot updates", () => hotCode.hotSource(compilation, settings));
  }

  const { runtimeRequirementInTree } = compilation.hooks;
  runtimeRequirementInTree.for(RuntimeGlobals.ensureChunkHandlers).tap(NAME, addLoading);
  runtimeRequirementInTree.for(RuntimeGlobals.hmrDownloadUpdateHandlers).tap(NAME, addHotUpdates);
}
