import {
  buildContractOf,
  buildModule,
  exportsUrlByLoader,
  prefersHashedNames,
  UrlAssets,
  type UrlDependency,
  urlDependencyClass,
  withoutLinkedMark,
} from "@decant/core";
import type { Compilation } from "webpack";
import { type AssetRequest, type EntryRequest, type SiteGraph } from "../discover/site-graph";
import type { Mirror } from "../mirror";
import type { BuiltEntry, SiteBuild } from "./built-site";
import { copiesOf, namesOfCopies } from "./copied-files";
import { buildEntries } from "./entries";
import { pageEntriesOf } from "./page-entries";

const isAsset = ({ module }: BuiltEntry): boolean =>
  module !== undefined && (module.type.startsWith("asset") || exportsUrlByLoader(module));

function buildAssets(
  compilation: Compilation,
  requests: readonly (AssetRequest | EntryRequest)[],
): Promise<[AssetRequest | EntryRequest, UrlDependency][]> {
  const UrlDependency = urlDependencyClass(compilation.compiler.webpack);
  return Promise.all(
    requests.map(async (request): Promise<[typeof request, UrlDependency]> => {
      const dependency = new UrlDependency(withoutLinkedMark(request.request));
      await buildModule(compilation, dependency, request);
      return [request, dependency];
    }),
  );
}

/** Has webpack build all that goes through the rules. */
export async function buildSite(
  compilation: Compilation,
  graph: SiteGraph,
  mirror: Mirror | undefined,
): Promise<SiteBuild> {
  const { filename } = compilation.outputOptions;
  const hasHash = prefersHashedNames(compilation.compiler) && /\[\w*hash/.test(String(filename));
  const reserved = hasHash ? [] : namesOfCopies(copiesOf(graph, mirror), /\.m?js$/);
  const [built, plainAssets] = await Promise.all([
    buildEntries(compilation, graph, reserved),
    buildAssets(compilation, graph.assets),
  ]);
  const entries = new Map([...built.entries].filter(([, entry]) => !isAsset(entry)));
  const assetEntries = graph.entries.filter((request) => !entries.has(request));
  for (const request of assetEntries) compilation.entries.delete(built.entries.get(request)!.name);
  const assets = new Map([...plainAssets, ...(await buildAssets(compilation, assetEntries))]);
  await UrlAssets.of(compilation).settle(assets.values());
  buildContractOf(compilation).pageEntries = graph.pages.map((page) =>
    pageEntriesOf(page, entries),
  );
  return { ...built, entries, assets };
}
