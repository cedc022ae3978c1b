import { is, requireWebpack, unwrapCompiler, validateOptions, writeAssetLast } from "@decant/core";
import type { Compiler, Module } from "webpack";
import { stageOfFinalFiles } from "../chunk-files";
import { findLazyImports, type LazyImport } from "../lazy-imports";
import { followServerTags } from "../runtime";
import { describeConfig, joinWriters } from "./configs";
import { type ConfigRecord, serializeManifest } from "./format";
import { createManifest } from "./manifest";
import { writeManifest } from "./write";

const NAME = "ChunkManifestPlugin";

export interface ChunkManifestOptions {
  /** Relative to `output.path`. The default is "chunks.json". */
  filename?: string;
  /** Writes the file to disk under a development server too, which keeps its output in memory. */
  writeToDisk?: boolean;
}

const schema = is.object({
  filename: { ...is.text, absolutePath: false },
  writeToDisk: is.boolean,
});

/** Writes down the files of each entry and each split point, for a server to read. */
export class ChunkManifestPlugin {
  constructor(private readonly options: ChunkManifestOptions = {}) {
    validateOptions(schema, options, NAME);
  }

  apply(given: Compiler): void {
    const compiler = unwrapCompiler(given);
    requireWebpack(compiler, NAME, "rspack-manifest-plugin");
    const { filename = "chunks.json", writeToDisk = false } = this.options;
    const writer = { compiler, filename };
    const writers = joinWriters(writer);
    let config: ConfigRecord;
    let previous: ConfigRecord | undefined;

    compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
      followServerTags(compilation, NAME);
      let imports: Map<Module, LazyImport[]>;
      compilation.hooks.afterChunks.tap(NAME, () => {
        imports = findLazyImports(compilation);
      });
      compilation.hooks.processAssets.tapPromise(
        { name: NAME, stage: stageOfFinalFiles(compiler) },
        async () => {
          config = await describeConfig(writer, [...compilation.entrypoints.keys()]);
          const manifest = { ...createManifest(compilation, imports), configs: [config] };
          const source = new compiler.webpack.sources.RawSource(serializeManifest(manifest));
          compilation.emitAsset(filename, source);
        },
      );
    });

    writeAssetLast(compiler, filename, async (compilation, asset) => {
      await writeManifest(compilation, asset, { writer, writers, previous, writeToDisk });
      previous = config;
    });
  }
}
