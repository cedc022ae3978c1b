import path from "node:path";
import { filesOfChunks, memoizeWeakly, prefersHashedNames, UrlAssets } from "@decant/core";
import type { Chunk } from "webpack";
import { type BuiltSite, dependencyOf } from "../entries/built-site";
import { fileOfDataUrl } from "../assets/data-urls";
import type { ClassicScript, Page, Target, WebManifest } from "../discover/site-graph";
import type { PageHole } from "../analyze/page-analysis";
import type { FinalFiles } from "./final-files";
import type { NamedFile } from "./name-template";

/** Where each file lands, apart from the pages. */
export interface SiteNames {
  readonly files: FinalFiles;
  readonly scripts: ReadonlyMap<ClassicScript, NamedFile>;
  readonly manifests: ReadonlyMap<WebManifest, NamedFile>;
  readonly preloadedChunks: ReadonlyMap<string, Chunk[]>;
  /** Files for the assets that the rules made data URLs of, where a page cannot use one. */
  readonly notInlined: ReadonlyMap<object, NamedFile>;
  /** The output of each mirrored sheet that went through the rules, by its source file. */
  readonly compiledSheets: ReadonlyMap<string, string>;
}

/** Whether a browser would refuse a data URL in a hole. */
export const refusesDataUrl = (hole: PageHole): boolean =>
  Boolean(hole.needsOwnOrigin || hole.isShared);

const targetsThatNeedFiles = memoizeWeakly(({ analysis, targets }: Page): Target[] =>
  analysis.holes.filter(refusesDataUrl).flatMap((hole) => targets.get(hole) ?? []),
);

export function nameNotInlined(site: BuiltSite): SiteNames["notInlined"] {
  const { compilation, graph } = site;
  const named = new Map<object, NamedFile>();
  const add = (target: Target): void => {
    const dependency = dependencyOf(site, target);
    const url = dependency && UrlAssets.of(compilation).targetOf(dependency)?.url;
    const module = dependency && compilation.moduleGraph.getModule(dependency);
    const file = url && module && fileOfDataUrl(graph.root, module, url);
    if (file) named.set(dependency, file);
  };
  for (const page of graph.pages) targetsThatNeedFiles(page).forEach(add);
  return named;
}

/** Only output in the source's own folder has relative URLs that are right at the source's URL too. */
export function findCompiledSheets(site: BuiltSite): SiteNames["compiledSheets"] {
  const { compilation, build, mirror, policy } = site;
  const found = new Map<string, string>();
  for (const [{ kind, file }, entry] of build.entries) {
    const place =
      kind === "stylesheet" && !policy.isKept(file) && mirror?.files.get(file)?.own.place;
    const chunk = place && compilation.entrypoints.get(entry.name)?.getEntrypointChunk();
    const [name] = chunk && /\.css$/i.test(file) ? filesOfChunks(compilation, [chunk], "css") : [];
    if (name && path.posix.dirname(name) === path.posix.dirname(place as string))
      found.set(file, name);
  }
  return found;
}

export const hashInName = ({ compilation }: BuiltSite): string =>
  prefersHashedNames(compilation.compiler) ? ".[contenthash:8]" : "";
