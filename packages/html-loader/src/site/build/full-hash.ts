import { UrlAssets } from "@decant/core";
import type { PageAnalysis } from "../analyze/page-analysis";
import { hashOf } from "../content-hash";
import { memoizeWeakly } from "../../memoize";
import type { BuiltSite } from "./built-site";
import { copiesOf } from "./copied-files";

export const hashOfPage = memoizeWeakly(({ text }: PageAnalysis) => hashOf(text));

/** webpack's `[fullhash]` covers what is in chunks. Pages, their assets and copies are in none. */
export function coverSiteInFullHash({ compilation, graph, mirror }: BuiltSite): void {
  compilation.hooks.fullHash.tap("HtmlEntryPlugin", (hash) => {
    const copies = [...copiesOf(graph, mirror), ...graph.preloads];
    const parts = [
      ...graph.pages.map(({ name, analysis }) => name + hashOfPage(analysis)),
      ...graph.scripts.map(({ content }) => hashOf(content)),
      ...graph.manifests.map(({ text }) => text),
      ...copies.map(({ place, digest }) => place + digest),
      ...UrlAssets.of(compilation).contentHashes(),
    ];
    hash.update(parts.join());
  });
}
