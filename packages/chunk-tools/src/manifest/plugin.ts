import { is, requireWebpack, validateOptions } from "@decant/core";
import type { Compiler, Module } from "webpack";
import { stageOfFinalFiles } from "../chunk-files";
import { findLazyImports, type LazyImport } from "../lazy-imports";
import { createManifest } from "./manifest";

const NAME = "ChunkManifestPlugin";

export interface ChunkManifestOptions {
  /** Relative to `output.path`. The default is "chunks.json". */
  filename?: string;
}

const schema = is.object({ filename: { ...is.text, absolutePath: false } });

/** Writes down the files of each entry and each split point, for a server to read. */
export class ChunkManifestPlugin {
  constructor(private readonly options: ChunkManifestOptions = {}) {
    validateOptions(schema, options, NAME);
  }

  apply(compiler: Compiler): void {
    requireWebpack(compiler, NAME, "rspack-manifest-plugin");
    const { filename = "chunks.json" } = this.options;
    compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
      let imports: Map<Module, LazyImport[]>;
      compilation.hooks.afterChunks.tap(NAME, () => {
        imports = findLazyImports(compilation);
      });
      compilation.hooks.processAssets.tap(
        { name: NAME, stage: stageOfFinalFiles(compiler) },
        () => {
          const text = `${JSON.stringify(createManifest(compilation, imports), null, 2)}\n`;
          compilation.emitAsset(filename, new compiler.webpack.sources.RawSource(text));
        },
      );
    });
  }
}
