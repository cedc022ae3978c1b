import type { Compilation } from "webpack";
import { diagnose } from "../diagnostics";
import { type HtmlEntryPluginOptions, mirrorOptionsOf, optimizeOptionsOf } from "../options";
import { globMatcher } from "../resolve/globs";
import { byText } from "../resolve/places";
import { PublishingRules } from "../resolve/publishing";
import { Resolver } from "../resolve/resolver";
import { rootOf } from "../resolve/root";
import type { Selection } from "../resolve/selection";
import { warnOfRootUrlsInScripts } from "./base-path-warnings";
import { readPublicFolder } from "./copies";
import type { DiscoveryCache } from "./discovery-cache";
import type { EntryPage } from "./entry-pages";
import { guessFiles } from "./guesses";
import { NamedFiles } from "./named-files";
import { findPages } from "./pages";
import { Requests } from "./requests";
import type { SiteContext } from "./site-context";
import type { CopiedFile, FollowedPages, FoundPage, SiteGraph } from "./site-graph";
import { TargetFinder } from "./targets";

const distinctByFile = <Item extends { file: string }>(items: Item[]): Item[] =>
  [...new Set(items)].sort((a, b) => byText(a.file, b.file));

export function siteContextOf(
  compilation: Compilation,
  options: HtmlEntryPluginOptions,
  selection: Selection,
  entryPages: readonly EntryPage[],
  serving: Pick<SiteContext, "basePath" | "isServed">,
): SiteContext {
  const entryFiles = entryPages.map(({ file }) => file);
  const root = rootOf(selection, entryFiles);
  const mirror = mirrorOptionsOf(options);
  const { publicFolder } = selection;
  const origin = options.siteUrl && new URL(options.siteUrl).origin;
  const folders = { root, publicFolder, basePath: serving.basePath, origin };
  const resolver = new Resolver(compilation, folders);
  const publishing = new PublishingRules(compilation, root, selection, options);
  const named = new NamedFiles(compilation.compiler, publishing, folders);
  const isKept = globMatcher(mirror?.keep, [root, selection.context]);
  return {
    compilation,
    options,
    mirror,
    optimize: serving.isServed ? undefined : optimizeOptionsOf(options),
    isKept,
    selection,
    root,
    resolver,
    publishing,
    named,
    ...serving,
  };
}

async function followUrls(site: SiteContext, found: readonly FoundPage[]): Promise<FollowedPages> {
  const { compilation, mirror } = site;
  const requests = new Requests(compilation);
  const finder = new TargetFinder(site, requests, found);
  const pages = await Promise.all(found.map((page) => finder.withTargets(page)));
  await warnOfRootUrlsInScripts(site, pages);
  const targets = pages.flatMap((page) => [...page.nonAssets.values()]);
  const scripts = targets.filter((target) => target.kind === "script").map(({ script }) => script);
  const manifests = distinctByFile(
    targets.filter((target) => target.kind === "manifest").map(({ manifest }) => manifest),
  );
  const images = manifests.flatMap((manifest) => [...manifest.images.values()]);
  const refused = targets
    .filter((target) => target.kind === "refused")
    .map(({ file, refusal }) => ({ file, reason: refusal.reason }));
  const copiesFor = (kind: "copy" | "preload"): CopiedFile[] => [
    ...new Set(targets.flatMap((target) => (target.kind === kind ? target.copy : []))),
  ];
  // Under `mirror` there is nothing to guess at: every file is published.
  const guesses = await guessFiles(site, mirror ? [] : pages);
  return {
    pages,
    manifests,
    entries: requests.entries,
    assets: [...requests.assets, ...images.filter((image) => "request" in image)],
    scripts: distinctByFile(scripts),
    linkedFiles: copiesFor("copy"),
    preloads: copiesFor("preload"),
    guessed: guesses.guessed,
    leftOut: [...refused, ...guesses.leftOut],
  };
}

/** Finds the pages and all that they name. */
export async function discoverSite(
  site: SiteContext,
  entryPages: readonly EntryPage[],
  cache: DiscoveryCache,
): Promise<SiteGraph> {
  const { compilation, root, basePath, isServed, selection } = site;
  if (entryPages.length + selection.items.length + compilation.entries.size === 0) {
    if (compilation.errors.length === 0)
      compilation.errors.push(diagnose("DECANT_NO_ENTRY", undefined));
  }
  const { pages: found, partials, failedPages, leftOut } = await findPages(site, entryPages);
  const followed = await cache.provide(site, found, () => followUrls(site, found));
  const inPublic = readPublicFolder(site);
  return {
    ...{ root, basePath, isServed, partials, failedPages },
    ...followed,
    publicFiles: inPublic.files,
    leftOut: [...leftOut, ...followed.leftOut, ...inPublic.leftOut],
  };
}
