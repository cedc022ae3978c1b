import { requireWebpack, siteSettingsOf, unwrapCompiler } from "@decant/core";
import type { Compilation, Compiler } from "webpack";
import { installedClassName } from "./installed-name";
import { installEarlyUpdates } from "./dev";
import type { LoaderOptions as OptionsOfLoader } from "./loader/options";
import { installImportTypes } from "./import-types";
import { refuseBuiltInSheets } from "./plugin/built-in-sheets";
import { restoreDeclarations } from "./declaration-files";
import { warnOfDroppedSheets } from "./plugin/dropped-sheets";
import { keepCssImports } from "./plugin/library";
import { installMinifying } from "./plugin/minify-files";
import { linkFromWebpackPages } from "./plugin/webpack-pages";
import { installSettings } from "./settings";
import { installChunkFiles } from "./plugin/chunk-files";
import { removeEmptyScripts } from "./plugin/empty-scripts";
import { installExtraction } from "./plugin/extraction";
import { filenamesFor } from "./plugin/filenames";
import { type PluginOptions as OptionsOfPlugin, validatePluginOptions } from "./plugin/options";
import { installOrder } from "./plugin/order";
import { getCompilationHooks, installRuntime } from "./runtime";
import { installStandaloneNames } from "./plugin/standalone-name";

const NAME = "CssExtractPlugin";

/** Writes the stylesheets of each chunk to one CSS file, and loads those of lazy chunks. */
class CssExtractPlugin {
  static readonly loader: string = require.resolve("./loader");
  /** Tools pass it to `compilation.getLogger`, and filter logs by mini-css-extract-plugin's. */
  static readonly pluginName: string = "mini-css-extract-plugin";
  /** For `const { CssExtractPlugin } = require(…)`. */
  static readonly CssExtractPlugin = CssExtractPlugin;

  static getCompilationHooks(compilation: Compilation): ReturnType<typeof getCompilationHooks> {
    return getCompilationHooks(compilation);
  }

  constructor(readonly options: OptionsOfPlugin = {}) {
    validatePluginOptions(options);
  }

  apply(given: Compiler): void {
    const compiler = unwrapCompiler(given);
    requireWebpack(compiler, NAME, "rspack.CssExtractRspackPlugin and its loader");
    const { options } = this;
    const { insert, attributes, linkType, retry, ignoreOrder = false } = options;
    const filenameFor = filenamesFor(compiler, options);
    const hasRuntime = options.runtime !== false && !options.library;
    installSettings(compiler, options);
    installExtraction(compiler);
    installImportTypes(compiler);
    restoreDeclarations(compiler);
    if (hasRuntime) installEarlyUpdates(compiler);
    // Child compilers too: html-webpack-plugin builds its template, and its links, in one.
    compiler.hooks.compilation.tap(NAME, installStandaloneNames);
    compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
      const { order = siteSettingsOf(compiler) ? "exact" : "chunk" } = options;
      const isExact = order === "exact";
      const orderOf = installOrder(compilation, { isExact, ignoreOrder });
      const files = installChunkFiles(compilation, filenameFor, orderOf);
      installMinifying(compilation, files.written);
      warnOfDroppedSheets(compilation);
      refuseBuiltInSheets(compilation, files);
      linkFromWebpackPages(compilation);
      if (options.library) keepCssImports(compilation, files);
      if (options.removeEmptyScripts) removeEmptyScripts(compilation);
      if (hasRuntime) {
        installRuntime(compilation, { filenameFor, isExact, insert, attributes, linkType, retry });
      }
    });
  }
}

Object.defineProperty(CssExtractPlugin, "name", { value: installedClassName() });

declare namespace CssExtractPlugin {
  export type CssExtractPlugin = InstanceType<typeof CssExtractPlugin>;
  export type PluginOptions = OptionsOfPlugin;
  export type LoaderOptions = OptionsOfLoader;
}

// Node finds the names for `import { … }` by reading the compiled file for assignments like these.
exports.CssExtractPlugin = CssExtractPlugin;
exports.pluginName = CssExtractPlugin.pluginName;
exports.getCompilationHooks = getCompilationHooks;
exports.loader = CssExtractPlugin.loader;

export = CssExtractPlugin;
