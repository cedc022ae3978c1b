import { requireWebpack, unwrapCompiler, validateOptions } from "@decant/core";
import type { Chunk, Compiler, Module } from "webpack";
import { assignModules, type PlannedChunk } from "./assignment";
import { chainEntries, dependOnFilledEntries } from "./entry-order";
import { cancelClashingChunks } from "./name-clashes";
import { type ChunkPlanOptions, schema } from "./options";
import { reportPlanProblems } from "./problems";
import { excludeFromSplitting } from "./exclude-from-splitting";

const NAME = "ChunkPlanPlugin";

/** Between the stage that merges duplicate chunks (-10) and the one that splits chunks (10). */
const BEFORE_SPLITTING = 9;

/** Says which modules, scripts and stylesheets alike, go in which file. */
export class ChunkPlanPlugin {
  constructor(private readonly options: ChunkPlanOptions = {}) {
    validateOptions(schema, options, NAME);
  }

  apply(given: Compiler): void {
    const compiler = unwrapCompiler(given);
    requireWebpack(compiler, NAME, "`optimization.splitChunks.cacheGroups`");
    const { chunks = [], cascade = [], runtime } = this.options;
    const { options } = compiler;
    if (runtime) {
      options.optimization.runtimeChunk = { name: () => runtime };
      if (options.mode === "none") {
        // In this mode ids count up, so one more module in the application would renumber the rest.
        options.optimization.moduleIds ??= "deterministic";
        options.optimization.chunkIds ??= "deterministic";
      }
    }
    compiler.hooks.afterEnvironment.tap(NAME, () => {
      const { splitChunks } = options.optimization;
      const keptWhole = new Set([...chunks.map((rule) => rule.name), ...cascade]);
      if (splitChunks && keptWhole.size > 0) excludeFromSplitting(splitChunks, keptWhole);
    });
    compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
      compilation.hooks.seal.tap(NAME, () => {
        chainEntries(compilation, cascade, runtime);
        dependOnFilledEntries(compilation, chunks);
      });
    });
    this.splitByRules(compiler);
  }

  /** One pass of `splitChunks` for each planned chunk, in order, before the config's own pass. */
  private splitByRules(compiler: Compiler): void {
    const { chunks: rules = [] } = this.options;
    let plannedChunks = new Map<string, PlannedChunk>();
    compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
      compilation.hooks.optimizeChunks.tap({ name: NAME, stage: BEFORE_SPLITTING }, () => {
        // webpack calls this hook again whenever a plugin has merged chunks.
        if (plannedChunks.size > 0) return;
        const { byChunkName, usedRules } = assignModules(compilation, rules);
        plannedChunks = byChunkName;
        reportPlanProblems(compilation, this.options, usedRules);
        cancelClashingChunks(compilation, plannedChunks);
      });
      compilation.hooks.afterOptimizeChunks.tap(NAME, () => plannedChunks.clear());
    });
    for (const name of new Set(rules.map((rule) => rule.name))) {
      const group = {
        name,
        filename: rules.find((rule) => rule.name === name && rule.filename)?.filename,
        test: (module: Module) => plannedChunks.get(name)!.modules.has(module),
        chunks: (chunk: Chunk) => plannedChunks.get(name)!.sources.has(chunk),
        enforce: true,
      };
      new compiler.webpack.optimize.SplitChunksPlugin({ cacheGroups: { [name]: group } }).apply(
        compiler,
      );
    }
  }
}
