import { is, requireWebpack, unwrapCompiler, validateOptions } from "@decant/core";
import type { Compilation, Compiler } from "webpack";
import { stageOfFinalFiles } from "../chunk-files";
import { attributeOutput, type Attribution } from "./attribution";
import { checkBudgets } from "./budgets";
import { ImportGraph } from "./import-graph";
import { renderPage } from "./page";
import { createReport } from "./report";
import { findModule } from "./find-module";

const NAME = "ChunkCostPlugin";

export interface ChunkCostOptions {
  /** The files to compare, absolute or relative to the context. By default, every entry and split point. */
  modules?: string[];
  /** The most bytes allowed, by the name of an entry or a chunk, or by the path of a module. */
  budgets?: Record<string, number>;
}

const schema = is.object({
  modules: is.listOf(is.text),
  budgets: { type: "object", additionalProperties: { type: "number", minimum: 0 } },
});

/** Writes costs.json and costs.html, and fails a build that exceeds a budget. */
export class ChunkCostPlugin {
  constructor(private readonly options: ChunkCostOptions = {}) {
    validateOptions(schema, options, NAME);
  }

  apply(given: Compiler): void {
    const compiler = unwrapCompiler(given);
    requireWebpack(compiler, NAME, "Rsdoctor, and the `performance` option for budgets");
    const beforeDevtool = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_DEV_TOOLING - 1;
    compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
      const { afterChunks, processAssets } = compilation.hooks;
      let graph: ImportGraph;
      let files: Attribution[];
      afterChunks.tap(NAME, () => {
        graph = new ImportGraph(compilation);
      });
      processAssets.tap({ name: NAME, stage: beforeDevtool }, () => {
        files = attributeOutput(compilation);
      });
      processAssets.tap({ name: NAME, stage: stageOfFinalFiles(compiler) }, () => {
        this.emitReport(compilation, graph, files);
        checkBudgets(compilation, graph, files, this.options.budgets ?? {});
      });
    });
  }

  private emitReport(compilation: Compilation, graph: ImportGraph, files: Attribution[]): void {
    const listed = this.options.modules?.flatMap(
      (written) => findModule(compilation, graph, "modules", written) ?? [],
    );
    const report = createReport(compilation, graph, files, [...new Set(listed ?? graph.starts)]);
    const { RawSource } = compilation.compiler.webpack.sources;
    // The reports are not part of the site. These flags make size warnings and minifiers skip them.
    const emit = (name: string, text: string): void =>
      compilation.emitAsset(name, new RawSource(text), { development: true, minimized: true });
    emit("costs.json", `${JSON.stringify(report, null, 2)}\n`);
    emit("costs.html", renderPage(report));
  }
}
