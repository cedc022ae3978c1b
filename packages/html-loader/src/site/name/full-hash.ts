import { hashOf, memoizeWeakly, UrlAssets } from "@decant/core";
import type { PageAnalysis } from "../analyze/page-analysis";
import type { BuiltSite } from "../entries/built-site";
import { copiesOf } from "../entries/copied-files";

export const hashOfPage = memoizeWeakly(({ text }: PageAnalysis) => hashOf(text));

/** webpack's `[fullhash]` covers what is in chunks. Pages, their assets and copies are in none. */
export function textForFullHash({ compilation, graph, mirror, scripts }: BuiltSite): string {
  const copies = [...copiesOf(graph, mirror), ...graph.preloads];
  return [
    ...graph.pages.map(({ name, analysis }) => name + hashOfPage(analysis)),
    ...Array.from(scripts.values(), (content) => hashOf(content)),
    ...graph.manifests.map(({ text }) => text),
    ...copies.map(({ place, digest }) => place + digest),
    ...UrlAssets.of(compilation).contentHashes(),
  ].join();
}
