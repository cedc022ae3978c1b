import { requireWebpack, unwrapCompiler, validateOptions } from "@decant/core";
import type { Compilation, Compiler } from "webpack";
import { type CompilationHooks, hooksOf } from "./hooks";
import { type HtmlEntryPluginOptions, schema } from "./options";

const NAME = "HtmlEntryPlugin";

/** Builds a site from its HTML: each entry that is a page comes out as a page. */
export class HtmlEntryPlugin {
  readonly #options: HtmlEntryPluginOptions;

  constructor(options: HtmlEntryPluginOptions = {}) {
    validateOptions(schema, options, NAME);
    this.#options = options;
  }

  static getCompilationHooks(compilation: Compilation): CompilationHooks {
    return hooksOf(compilation);
  }

  apply(given: Compiler): void {
    const compiler = unwrapCompiler(given);
    requireWebpack(compiler, NAME, "rspack.HtmlRspackPlugin");
    // A build that uses only the loader is spared a hundred files.
    const { installSite } = require("./steps") as typeof import("./steps");
    installSite(compiler, this.#options);
  }
}
