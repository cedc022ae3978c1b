import { UrlAssets, validateOptions } from "@decant/core";
import type { Compilation, Compiler } from "webpack";
import { keepBrowserModules } from "./browser-modules";
import { applySiteDefaults, rootOfSite } from "./config-defaults";
import { reloadChangedPages } from "./live-reload";
import { usePublicPathOfModule } from "./module-public-path";
import { type HtmlEntryPluginOptions, schema } from "./options";
import { makeEntriesPages } from "./page-module";
import { emitPages } from "./render";
import { Outputs } from "./render/outputs";
import { Site } from "./site";
import { minifyStylesheets, shapeStylesheetChunks } from "./stylesheet-chunks";
import { watchPageFolders } from "./watch-folders";

const NAME = "HtmlEntryPlugin";

/** Builds a site from its HTML: each entry that is a page comes out as a page. */
export class HtmlEntryPlugin {
  readonly #options: HtmlEntryPluginOptions;

  constructor(options: HtmlEntryPluginOptions = {}) {
    validateOptions(schema, options, NAME);
    this.#options = options;
  }

  apply(compiler: Compiler): void {
    const pages = [this.#options.pages ?? []].flat();
    const root = rootOfSite(compiler, pages);
    applySiteDefaults(compiler, pages, root);
    keepBrowserModules(compiler, root);
    watchPageFolders(compiler, pages);
    UrlAssets.install(compiler);
    // Child compilers inherit `finishMake`, and have no site.
    const sites = new WeakMap<Compilation, Site>();
    compiler.hooks.make.tap({ name: NAME, stage: -1 }, (compilation) => {
      const site = new Site(compilation, this.#options);
      sites.set(compilation, site);
      makeEntriesPages(compilation);
      shapeStylesheetChunks(site);
      usePublicPathOfModule(site);
      reloadChangedPages(site);
      emitSite(site);
    });
    compiler.hooks.finishMake.tapPromise({ name: NAME, stage: -1 }, async (compilation) => {
      await sites.get(compilation)?.build();
    });
  }
}

function emitSite(site: Site): void {
  const { compilation } = site;
  const stages = compilation.compiler.webpack.Compilation;
  const outputs = new Outputs(site);
  const at = (stage: number, action: () => void): void =>
    compilation.hooks.processAssets.tap({ name: NAME, stage }, action);
  compilation.hooks.afterOptimizeChunks.tap(NAME, () => outputs.notePreloadedModules());
  at(stages.PROCESS_ASSETS_STAGE_ADDITIONAL, () => outputs.emitFiles());
  if (compilation.options.optimization.minimize) {
    at(stages.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE + 1, () => minifyStylesheets(compilation));
  }
  at(stages.PROCESS_ASSETS_STAGE_OPTIMIZE_HASH + 1, () => emitPages(site, outputs));
}
