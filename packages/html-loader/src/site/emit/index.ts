import { UrlAssets } from "@decant/core";
import type { BuiltSite } from "../build/built-site";
import { minifyStylesheets } from "../build/stylesheet-chunks";
import type { SiteContext } from "../discover/site-context";
import { FinalFiles, rememberName } from "../name/final-files";
import { nameManifest } from "../name/manifests";
import { preloadedChunks } from "../name/preloaded-chunks";
import { nameScripts } from "../name/scripts";
import { findCompiledSheets, nameNotInlined, type SiteNames } from "../name/site-names";
import { siteOutputOf } from "../name/site-output";
import { AssetWriter } from "./asset-writer";
import { compiledSourcesOf } from "./compiled-sources";
import { emitCopies, emitPreloadedCopies } from "./emit-copies";
import { emitPages } from "./emit-pages";
import { reportEmptyStylesheets } from "./empty-stylesheets";
import { renderPages } from "./render-pages";
import { reportSite } from "./report";

const NAME = "HtmlEntryPlugin";

type EarlyNames = Pick<SiteNames, "scripts" | "preloadedChunks">;

/** Emits assets and classic scripts, early enough for other plugins to optimize and hash them. */
function emitEarly(site: BuiltSite, writer: AssetWriter): SiteNames["scripts"] {
  const { compilation, build } = site;
  const assets = UrlAssets.of(compilation);
  const targets = new Set([...build.assets.values()].map((asset) => assets.targetOf(asset)));
  for (const target of targets) {
    if (!target) continue;
    assets.emit(target);
    for (const { name } of target.files) rememberName(compilation, name);
  }
  const scripts = nameScripts(site);
  // They are as small as is safe: a minimizer would rename what old code reads by name.
  for (const file of scripts.values()) writer.emit(file, { minimized: true });
  return scripts;
}

/** Emits all that holds the final names of other files, and all that no other plugin may change. */
async function emitLate(
  context: SiteContext,
  site: BuiltSite,
  writer: AssetWriter,
  early: EarlyNames,
  omitted: ReadonlySet<string>,
): Promise<void> {
  const { compilation, graph } = site;
  const files = new FinalFiles(compilation);
  const names: SiteNames = {
    ...early,
    files,
    manifests: new Map(graph.manifests.map((one) => [one, nameManifest(site, files, one)])),
    notInlined: nameNotInlined(site),
    compiledSheets: findCompiledSheets(site),
  };
  for (const file of [...names.manifests.values(), ...names.notInlined.values()])
    writer.emit(file, {});
  emitCopies(site, names, writer, omitted);
  const output = siteOutputOf(site, names);
  reportEmptyStylesheets(site, output);
  const pages = await renderPages(site, output);
  emitPages(site, pages, writer);
  emitPreloadedCopies(site, pages, writer);
  compilation.hooks.afterSeal.tap(NAME, () => reportSite(context, site, pages, omitted));
}

/** Has a site's files named, rendered and emitted while webpack seals the compilation. */
export function emitSite(context: SiteContext, site: BuiltSite): void {
  const { hooks, options, compiler } = site.compilation;
  const stages = compiler.webpack.Compilation;
  const writer = new AssetWriter(site.compilation);
  // Before sealing, which takes the first of each group of concatenated modules off the list.
  const omitted = context.mirror?.sources === false ? compiledSourcesOf(site) : new Set<string>();
  let preloaded: EarlyNames["preloadedChunks"];
  let scripts: EarlyNames["scripts"];

  hooks.afterOptimizeChunks.tap(NAME, () => {
    preloaded = preloadedChunks(site);
  });
  hooks.processAssets.tap({ name: NAME, stage: stages.PROCESS_ASSETS_STAGE_ADDITIONAL }, () => {
    scripts = emitEarly(site, writer);
  });
  if (options.optimization.minimize) {
    const stage = stages.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE + 1;
    hooks.processAssets.tap({ name: NAME, stage }, () => minifyStylesheets(site.compilation));
  }
  // From here on, the names and bytes of everything else are final.
  const stage = stages.PROCESS_ASSETS_STAGE_OPTIMIZE_HASH + 1;
  hooks.processAssets.tapPromise({ name: NAME, stage }, () =>
    emitLate(context, site, writer, { scripts, preloadedChunks: preloaded }, omitted),
  );
}
