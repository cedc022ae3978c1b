// Every hook of webpack's that HtmlEntryPlugin taps, in the order in which they first run. Each row
// gives the hook, the stage (0 is webpack's own, and lower runs sooner) and the step, under its reason.
import {
  addResolveFallback,
  allowLazyImports,
  buildContractOf,
  contractOf,
  explainStylesheetsWithNoRule,
  hideFoldersFromChangeReport,
  keepSymbolicLinks,
  lazy,
  siteSettingsOf,
  UrlAssets,
  usePortableIds,
} from "@decant/core";
import type { Compilation, Compiler } from "webpack";
import { takePage } from "./analyze/analyze-page";
import { PAGE_TYPE } from "./analyze/page-analysis";
import { avoidDataUrls } from "./assets/data-urls";
import { keepUrlsOfCopies } from "./assets/kept-urls";
import { reportMissingFiles } from "./assets/missing-files";
import { requestBelowRoot } from "./browser-semantics/above-root";
import { filesAskedByBundles } from "./browser-semantics/bundle-urls/asked-files";
import { keepComputedImports } from "./browser-semantics/bundle-urls/computed-imports";
import { keepComputedUrls } from "./browser-semantics/bundle-urls/computed-urls";
import { ImportMeta } from "./browser-semantics/bundle-urls/import-meta";
import { currentModuleOf } from "./browser-semantics/bundle-urls/parsed-module";
import type { Parser } from "./browser-semantics/bundle-urls/pattern";
import { runtimeFunctions } from "./browser-semantics/bundle-urls/runtime";
import { allowTrustedTypes, LazyChunkTags } from "./browser-semantics/chunk-tags";
import { leaveDeadImport } from "./browser-semantics/dead-imports";
import { decodeImport } from "./browser-semantics/escaped-imports";
import { warnOfEvalUnderCsp } from "./browser-semantics/eval-warning";
import { ImportMapLayers } from "./browser-semantics/import-map-layers";
import { keepGlobalsOfLibraries } from "./browser-semantics/library-globals";
import { usePublicPathOfModule } from "./browser-semantics/module-public-path";
import { keepsPathOfUrl } from "./browser-semantics/symbolic-links";
import { announceSettings, applySiteDefaults } from "./config-defaults";
import { addPageReload } from "./dev/live-reload";
import { servingOf } from "./dev/serving";
import { rebuildIfVanished } from "./dev/vanished-files";
import { discoverSite, siteContextOf } from "./discover";
import { warnOfRootUrlsInFragments } from "./discover/base-path-warnings";
import { DiscoveryCache } from "./discover/discovery-cache";
import { takeEntryPages } from "./discover/entry-pages";
import { withAskedFiles } from "./discover/guesses";
import { withFilesNamedLate } from "./discover/late-files";
import { warnOfLeftOutFiles } from "./discover/left-out-warnings";
import { makeEntriesPages } from "./discover/page-module";
import type { SiteContext } from "./discover/site-context";
import type { SiteGraph } from "./discover/site-graph";
import { SiteEmitter } from "./emit";
import { failOnReadErrors } from "./emit/asset-writer";
import { DirectCopies } from "./emit/direct-copies";
import { buildSite } from "./entries";
import type { BuiltSite } from "./entries/built-site";
import { copiesOf } from "./entries/copied-files";
import { StylesheetChunks } from "./entries/stylesheet-chunks";
import { textForFullHash } from "./name/full-hash";
import { finalClassicScripts } from "./minify/scripts";
import { minifyStylesheets } from "./minify/stylesheets";
import type { HtmlEntryPluginOptions } from "./options";
import { pagesAmongEntries, rootOf } from "./resolve/root";
import { foldersOfSite, type Selection, selectionOf } from "./resolve/selection";
import { scanSite } from "./scan/scan-site";

const mirroring = lazy<typeof import("./mirror")>(() => require("./mirror"));

const name = "HtmlEntryPlugin";
const FIRST = -Infinity;
const LAST = Infinity;

type Tap<Step> = (options: { name: string; stage: number }, step: Step) => void;

const on = <Step>(hook: { tap: Tap<Step> }, stage: number, step: NoInfer<Step>): void =>
  hook.tap({ name, stage }, step);
const onAsync = <Step>(hook: { tapPromise: Tap<Step> }, stage: number, step: NoInfer<Step>): void =>
  hook.tapPromise({ name, stage }, step);

/** Once for a compiler. */
export function installSite(compiler: Compiler, options: HtmlEntryPluginOptions): void {
  const { hooks } = compiler;
  const selection = selectionOf(compiler, options);
  const root = rootOf(selection, pagesAmongEntries(compiler, selection.context));
  const folders = foldersOfSite(selection, options.mirror ? root : undefined);
  const cache = new DiscoveryCache();
  const copies = new DirectCopies();
  const vanished = new Set<string | undefined>();
  let current: Compilation | undefined;

  applySiteDefaults(compiler, options, { root, publicFolder: selection.publicFolder });
  contractOf(compiler).pages = { type: PAGE_TYPE, take: takePage };
  // These tap what webpack does not document, so their taps are in core.
  UrlAssets.install(compiler);
  usePortableIds(compiler);
  hideFoldersFromChangeReport(compiler, folders);
  keepSymbolicLinks(compiler, (file) => Boolean(current && keepsPathOfUrl(current, root, file)));
  addResolveFallback(compiler, ({ request, folder }) => requestBelowRoot(request, folder, root));

  // Unlike `compilation`, it does not run for child compilers, which have no site.
  on(hooks.thisCompilation, 0, (compilation) => {
    current = compilation;
    if (compiler.options.externalsPresets.web) tapForBrowserModules(compilation, root);
  });
  // After the entry plugins have registered their factory, and before they use it.
  on(hooks.make, -1, (compilation) => {
    makeEntriesPages(compilation);
    compilation.contextDependencies.addAll(folders);
  });
  // The config's entries are built, and other plugins have yet to see the site's. Children inherit it.
  onAsync(hooks.finishMake, -1, async (compilation) => {
    if (compilation === current) await makeSite(compilation, options, selection, cache);
  });
  // After `output.clean` has seen the names, so that it keeps their files.
  on(hooks.emit, LAST, (compilation) => copies.takeFromWebpack(compilation));
  // Before any other plugin looks at the output.
  onAsync(hooks.afterEmit, FIRST, (compilation) =>
    copies.writeAndGiveBack(compilation, servingOf(compilation, options).isServed),
  );
  on(hooks.afterEmit, 0, () => failOnReadErrors(compiler));
  on(hooks.done, 0, () => vanished.clear());
  // A build that fails may stop before discovery, and the next is not told of the same changes.
  on(hooks.failed, 0, () => cache.clear());
  on(hooks.failed, 0, (failure) => rebuildIfVanished(compiler, failure, vanished));
}

/** Keeps all that a module computes from its own URL, which is its place in the site at `root`. */
function tapForBrowserModules(compilation: Compilation, root: string): void {
  const parsers = compilation.params.normalModuleFactory.hooks.parser;
  allowLazyImports(compilation);
  for (const type of ["javascript/auto", "javascript/esm"] as const)
    on(parsers.for(type), 0, (parser, options) =>
      tapParser(parser, root, options.importMeta !== false),
    );
  for (const [global, add] of runtimeFunctions(compilation))
    on(compilation.hooks.runtimeRequirementInTree.for(global), 0, add);
}

/** The first tap that answers decides, so each comes before webpack's own. */
function tapParser(parser: Parser, root: string, hasImportMeta: boolean): void {
  const { hooks } = parser;
  const current = currentModuleOf(parser, root);
  const imports = keepComputedImports(parser, current);
  const urls = keepComputedUrls(parser, current, imports.isImported);
  const meta = new ImportMeta(parser, current);
  const EARLY = -10_000;

  on(hooks.importCall, -1, imports.onCall);
  if (!hasImportMeta) return;
  on(hooks.new.for("URL"), -1, urls.onNewUrl);
  on(hooks.call.for("import.meta.resolve"), -1, urls.onResolve);
  on(hooks.expression.for("import.meta.url"), EARLY, meta.url);
  on(hooks.expression.for("import.meta.resolve"), EARLY, meta.resolve);
  on(hooks.expression.for("import.meta"), EARLY, meta.whole);
  on(hooks.typeof.for("import.meta.resolve"), EARLY, meta.typeOfResolve);
  // Otherwise `const meta = import.meta` stays in the bundle, where it may be a syntax error.
  on(hooks.canRename.for("import.meta"), EARLY, () => false);
  // webpack would decide `if (import.meta.url.startsWith("file:"))` at build time, by its own value.
  on(hooks.evaluateIdentifier.for("import.meta.url"), EARLY, meta.valueOfUrl);
  on(hooks.evaluateIdentifier.for("import.meta.resolve"), EARLY, meta.unknownValue);
}

/** Runs the phases that come before sealing. */
async function makeSite(
  compilation: Compilation,
  options: HtmlEntryPluginOptions,
  selection: Selection,
  cache: DiscoveryCache,
): Promise<void> {
  const entryPages = takeEntryPages(compilation);
  const serving = servingOf(compilation, options);
  const context = siteContextOf(compilation, options, selection, entryPages, serving);
  const { root, basePath } = context;
  const { publicFolder } = selection;
  announceSettings(compilation.compiler, options, { root, publicFolder, basePath });
  const discovered = await discoverSite(context, entryPages, cache);
  const scan = scanSite(context, discovered);
  const { policy } = scan;
  buildContractOf(compilation).keepsCssRules = policy.keepsCssRules;
  const mirror = context.mirror && (await mirroring.planMirror(context, discovered, scan));
  const scripts = await finalClassicScripts(compilation, policy, discovered);

  tapImports(compilation, discovered);
  keepUrlsOfCopies(compilation, discovered, mirror);
  avoidDataUrls(compilation, discovered);
  const build = await buildSite(compilation, discovered, mirror);

  const asked = filesAskedByBundles(compilation);
  const guessed = await withAskedFiles(context, discovered, asked);
  const leftOut = [...guessed.leftOut, ...(mirror?.leftOut ?? [])];
  const graph = withFilesNamedLate(context, guessed, leftOut, asked);
  const site = { compilation, options, graph, policy, mirror, scripts, build };
  warnOfLeftOutFiles(context, graph, copiesOf(graph, mirror));
  await reportMissingFiles(site);
  await warnOfRootUrlsInFragments(context, graph, mirror?.files.keys());
  warnOfEvalUnderCsp(site);
  tapSealing(context, site);
}

/** Has the imports of the site's bundles mean what they do in a browser. */
function tapImports(compilation: Compilation, graph: SiteGraph): void {
  const { hooks } = compilation.params.normalModuleFactory;
  const maps = new ImportMapLayers(graph);

  // A map's keys are specifiers as they are written, so it applies before any decoding.
  on(hooks.beforeResolve, 0, (data) => maps.mapRequest(data));
  on(hooks.beforeResolve, 0, (data) => decodeImport(data, graph.root));
  // webpack's externals test the specifier as written, so they would miss a map's remote address.
  on(hooks.factorize, -1, (data) => maps.externalFor(compilation, data));
  // After the config's externals, and before webpack fails to find the file.
  if (siteSettingsOf(compilation.compiler)!.toleratesMissingFiles)
    onAsync(hooks.factorize, 0, (data) => leaveDeadImport(compilation, data));
  keepGlobalsOfLibraries(compilation, graph);
}

/** Shapes the chunks, and names, renders and emits the site's files. */
function tapSealing(context: SiteContext, site: BuiltSite): void {
  const { compilation } = site;
  const { hooks, compiler, options } = compilation;
  const { Compilation: stages, RuntimeGlobals, runtime, web } = compiler.webpack;
  const needs = (global: string): ReturnType<typeof hooks.runtimeRequirementInTree.for> =>
    hooks.runtimeRequirementInTree.for(global);
  const scriptCode = runtime.LoadScriptRuntimeModule.getCompilationHooks(compilation);
  const hintCode = web.JsonpChunkLoadingRuntimeModule.getCompilationHooks(compilation);
  const sheets = new StylesheetChunks(site);
  const lazyTags = new LazyChunkTags(site);
  const emitter = new SiteEmitter(context, site);

  // The errors of modules have been collected by now.
  on(hooks.seal, 0, () => explainStylesheetsWithNoRule(compilation));
  // Other plugins have added their modules, and concatenation has yet to take some off the list.
  on(hooks.seal, 0, () => emitter.noteCompiledSources());
  // Before `splitChunks` moves a linked sheet's modules, and after it has.
  on(hooks.afterChunks, 0, () => sheets.noteModules());
  on(hooks.afterOptimizeChunks, 0, () => sheets.rejoinAndName());
  // Before modules are concatenated, while each still has its own chunks.
  on(hooks.afterOptimizeChunks, 0, () => emitter.notePreloadedChunks());
  // Once every other plugin has ordered and numbered the modules, and before code is generated.
  on(hooks.afterOptimizeChunkIds, LAST, () => sheets.dropScripts());
  on(hooks.additionalTreeRuntimeRequirements, 0, (chunk) => addPageReload(site, chunk));
  // webpack's own tap for a need answers it, and no later one runs.
  on(needs(RuntimeGlobals.publicPath), -1, usePublicPathOfModule(site));
  on(needs(RuntimeGlobals.ensureChunk), -1, (chunk) => lazyTags.addCode(chunk));
  on(needs(RuntimeGlobals.scriptNonce), -1, (chunk) => lazyTags.addCode(chunk));
  on(needs(RuntimeGlobals.loadScript), -1, allowTrustedTypes(site));
  on(scriptCode.createScript, 0, lazyTags.callFor("script"));
  on(hintCode.linkPreload, 0, lazyTags.callFor("link"));
  on(hintCode.linkPrefetch, 0, lazyTags.callFor("link"));
  on(hooks.fullHash, 0, (hash) => hash.update(textForFullHash(site)));
  // After every plugin has listed its files for the chunk.
  on(hooks.renderManifest, LAST, (files, { chunk }) => sheets.withoutScript(files, chunk));
  // Early enough for other plugins to optimize these files and to hash them.
  on(hooks.processAssets, stages.PROCESS_ASSETS_STAGE_ADDITIONAL, () =>
    emitter.emitAssetsAndScripts(),
  );
  // After the config's minimizers and the CSS plugin's, for the sheets that none of them took.
  if (options.optimization.minimize)
    on(hooks.processAssets, stages.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE + 2, () =>
      minifyStylesheets(compilation),
    );
  // After every minifier, and before source maps are written and content hashes are made real.
  if (context.optimize)
    onAsync(hooks.processAssets, stages.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE + 3, () =>
      emitter.optimizeSheets(),
    );
  // The names and bytes of all else are final. Each page is rendered, loses its spare white space, is
  // optimized, and goes through `beforeEmit`. The hashes of its Content Security Policy follow each step.
  onAsync(hooks.processAssets, stages.PROCESS_ASSETS_STAGE_OPTIMIZE_HASH + 1, () =>
    emitter.emitPagesAndCopies(),
  );
  // No plugin adds a file after this.
  on(hooks.afterSeal, 0, () => emitter.report());
}
