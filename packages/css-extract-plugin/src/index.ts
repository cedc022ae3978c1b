import type { Compilation, Compiler } from "webpack";
import type { LoaderOptions as OptionsOfLoader } from "./loader-options";
import { installChunkFiles } from "./output/chunk-files";
import { removeEmptyScripts } from "./output/empty-scripts";
import { installExtraction } from "./output/extraction";
import { filenamesFor } from "./output/filenames";
import { type PluginOptions as OptionsOfPlugin, validatePluginOptions } from "./plugin-options";
import { getCompilationHooks, installRuntime } from "./runtime";
import { installStandaloneNames } from "./script/standalone-name";

const NAME = "CssExtractPlugin";

/** Writes the stylesheets of each chunk to one CSS file, and loads those of lazy chunks. */
class CssExtractPlugin {
  static readonly loader: string = require.resolve("./loader");

  static getCompilationHooks(compilation: Compilation): ReturnType<typeof getCompilationHooks> {
    return getCompilationHooks(compilation);
  }

  constructor(readonly options: OptionsOfPlugin = {}) {
    validatePluginOptions(options);
  }

  apply(compiler: Compiler): void {
    const { options } = this;
    const { insert, attributes, linkType, retry, ignoreOrder = false } = options;
    const filenameFor = filenamesFor(compiler, options);
    installExtraction(compiler);
    // Child compilers too: html-webpack-plugin builds its template, and its links, in one.
    compiler.hooks.compilation.tap(NAME, installStandaloneNames);
    compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
      installChunkFiles(compilation, filenameFor, ignoreOrder);

      if (options.removeEmptyScripts) removeEmptyScripts(compilation);
      if (options.runtime !== false) {
        installRuntime(compilation, { filenameFor, insert, attributes, linkType, retry });
      }
    });
  }
}

declare namespace CssExtractPlugin {
  export type PluginOptions = OptionsOfPlugin;
  export type LoaderOptions = OptionsOfLoader;
}

// Node finds the names for `import { … }` by reading the compiled file for assignments like these.
exports.getCompilationHooks = getCompilationHooks;
exports.loader = CssExtractPlugin.loader;

export = CssExtractPlugin;
