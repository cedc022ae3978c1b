import {
  explainStylesheetsWithNoRule,
  lazy,
  makeEachFolderOnce,
  UrlAssets,
  usePortableIds,
} from "@decant/core";
import type { Compilation, Compiler } from "webpack";
import { buildSite } from "./build";
import { keepBrowserModules } from "./build/browser-modules";
import { filesAskedByBundles } from "./build/bundle-urls/asked-files";
import { allowTrustedTypes, prepareLazyChunks } from "./build/chunk-tags";
import { copiesOf } from "./build/copied-files";
import { warnOfEvalUnderPolicy } from "./build/eval-warning";
import { coverSiteInFullHash } from "./build/full-hash";
import { reportMissingFiles } from "./build/missing-files";
import { usePublicPathOfModule } from "./build/module-public-path";
import { shapeStylesheetChunks } from "./build/stylesheet-chunks";
import { keepPathsOfUrls } from "./build/symbolic-links";
import { announceSettings, applySiteDefaults } from "./config-defaults";
import { reloadChangedPages } from "./dev/live-reload";
import { servingOf } from "./dev/serving";
import { rebuildAfterVanishedFiles } from "./dev/vanished-files";
import { watchFolders } from "./dev/watch-folders";
import { discoverSite, siteContextOf } from "./discover";
import { warnOfRootUrlsInFragments } from "./discover/base-path-warnings";
import { DiscoveryCache } from "./discover/discovery-cache";
import { takeEntryPages } from "./discover/entry-pages";
import { withAskedFiles } from "./discover/guesses";
import { withFilesNamedLate } from "./discover/late-files";
import { warnOfLeftOutFiles } from "./discover/left-out-warnings";
import { makeEntriesPages } from "./discover/page-module";
import { emitSite } from "./emit";
import { failOnReadErrors } from "./emit/asset-writer";
import { installDirectCopies } from "./emit/direct-copies";
import type { HtmlEntryPluginOptions } from "./options";
import { pagesAmongEntries, rootOf } from "./resolve/root";
import { type Selection, selectionOf } from "./resolve/selection";

const mirroring = lazy<typeof import("./mirror")>(() => require("./mirror"));

const NAME = "HtmlEntryPlugin";

/** Runs the phases in order. The config's own entries are built by then. */
async function makeSite(
  compilation: Compilation,
  options: HtmlEntryPluginOptions,
  selection: Selection,
  cache: DiscoveryCache,
): Promise<void> {
  const entryPages = takeEntryPages(compilation);
  const serving = servingOf(compilation, options);
  const context = siteContextOf(compilation, options, selection, entryPages, serving);
  announceSettings(compilation.compiler, options, context);
  const discovered = await discoverSite(context, entryPages, cache);
  const mirror = context.mirror && (await mirroring.planMirror(context, discovered));
  const build = await buildSite(compilation, discovered, mirror);
  const asked = filesAskedByBundles(compilation);
  const guessed = await withAskedFiles(context, discovered, asked);
  const leftOut = [...guessed.leftOut, ...(mirror?.leftOut ?? [])];
  const graph = withFilesNamedLate(context, guessed, leftOut, asked);
  const site = { compilation, options, graph, mirror, build };
  warnOfLeftOutFiles(context, graph, copiesOf(graph, mirror));
  await reportMissingFiles(site);
  await warnOfRootUrlsInFragments(context, graph, mirror?.files.keys());
  warnOfEvalUnderPolicy(site);
  shapeStylesheetChunks(site);
  usePublicPathOfModule(site);
  prepareLazyChunks(site);
  allowTrustedTypes(site);
  coverSiteInFullHash(site);
  reloadChangedPages(site);
  emitSite(context, site);
}

/** Has the phases run in each compilation of `compiler`. */
export function installSite(compiler: Compiler, options: HtmlEntryPluginOptions): void {
  const selection = selectionOf(compiler, options);
  const root = rootOf(selection, pagesAmongEntries(compiler, selection.context));
  applySiteDefaults(compiler, options, { root, publicFolder: selection.publicFolder });
  keepBrowserModules(compiler, root);
  keepPathsOfUrls(compiler, root);
  watchFolders(compiler, selection, options.mirror ? root : undefined);
  rebuildAfterVanishedFiles(compiler);
  failOnReadErrors(compiler);
  usePortableIds(compiler);
  makeEachFolderOnce(compiler);
  installDirectCopies(compiler, (compilation) => servingOf(compilation, options).isServed);
  UrlAssets.install(compiler);
  const cache = new DiscoveryCache(compiler);

  // Child compilers inherit `finishMake` but not `make`, and have no site.
  const own = new WeakSet<Compilation>();
  compiler.hooks.make.tap({ name: NAME, stage: -1 }, (compilation) => {
    own.add(compilation);
    makeEntriesPages(compilation);
    compilation.hooks.seal.tap(NAME, () => explainStylesheetsWithNoRule(compilation));
  });
  compiler.hooks.finishMake.tapPromise({ name: NAME, stage: -1 }, async (compilation) => {
    if (own.has(compilation)) await makeSite(compilation, options, selection, cache);
  });
}
