import { lazy, UrlAssets } from "@decant/core";
import type { BuiltSite } from "../entries/built-site";
import type { SiteContext } from "../discover/site-context";
import { FinalFiles, rememberName } from "../name/final-files";
import { nameManifest } from "../name/manifests";
import { preloadedChunks } from "../name/preloaded-chunks";
import { nameScripts } from "../name/scripts";
import { findCompiledSheets, nameNotInlined, type SiteNames } from "../name/site-names";
import { siteOutputOf } from "../name/site-output";
import type { Optimizer } from "../optimize";
import { AssetWriter } from "./asset-writer";
import { compiledSourcesOf } from "./compiled-sources";
import { emitCopies, emitPreloadedCopies } from "./emit-copies";
import { emitPages } from "./emit-pages";
import { reportEmptyStylesheets } from "./empty-stylesheets";
import { type FinishedPage, renderPages } from "./render-pages";
import { reportSite } from "./report";

const optimizing = lazy<typeof import("../optimize")>(() => require("../optimize"));

/** Names, renders and emits a site's files, in steps that run while webpack seals the compilation. */
export class SiteEmitter {
  private readonly writer: AssetWriter;
  private omitted: ReadonlySet<string> = new Set();
  private preloadedChunks: SiteNames["preloadedChunks"] = new Map();
  private scripts: SiteNames["scripts"] = new Map();
  private pages: readonly FinishedPage[] = [];
  private optimizer?: Optimizer;

  constructor(
    private readonly context: SiteContext,
    private site: BuiltSite,
  ) {
    this.writer = new AssetWriter(site.compilation);
  }

  noteCompiledSources(): void {
    if (this.context.mirror?.sources === false) this.omitted = compiledSourcesOf(this.site);
  }

  notePreloadedChunks(): void {
    this.preloadedChunks = preloadedChunks(this.site);
  }

  emitAssetsAndScripts(): void {
    const { compilation, build } = this.site;
    const assets = UrlAssets.of(compilation);
    const targets = new Set([...build.assets.values()].map((asset) => assets.targetOf(asset)));
    for (const target of targets) {
      if (!target) continue;
      assets.emit(target);
      for (const { name } of target.files) rememberName(compilation, name);
    }
    this.scripts = nameScripts(this.site);
    // They are as small as the policy allows. webpack's minimizer would not ask it.
    for (const file of this.scripts.values()) this.writer.emit(file, { minimized: true });
  }

  async optimizeSheets(): Promise<void> {
    this.optimizer = new optimizing.Optimizer(this.site, this.context.optimize!);
    this.site = await this.optimizer.sheets();
  }

  async emitPagesAndCopies(): Promise<void> {
    const { site, writer, scripts, preloadedChunks } = this;
    const files = new FinalFiles(site.compilation);
    const names: SiteNames = {
      ...{ files, scripts, preloadedChunks },
      manifests: new Map(site.graph.manifests.map((one) => [one, nameManifest(site, files, one)])),
      notInlined: nameNotInlined(site),
      compiledSheets: findCompiledSheets(site),
    };
    for (const file of [...names.manifests.values(), ...names.notInlined.values()])
      writer.emit(file, {});
    emitCopies(site, names, writer, this.omitted);
    const output = siteOutputOf(site, names);
    reportEmptyStylesheets(site, output);
    this.pages = await renderPages(site, output, this.optimizer);
    for (const [name, { bytes }] of this.optimizer?.newFiles.variants ?? [])
      writer.stored(name, bytes);
    emitPages(site, this.pages, writer);
    emitPreloadedCopies(site, this.pages, writer);
  }

  report(): void {
    reportSite(this.context, this.site, this.pages, this.omitted, this.optimizer);
  }
}
