import { declareUtf8, escapeUrl, filesOfChunks, UrlAssets } from "@decant/core";
import type { PageHole } from "../page";
import type { Site } from "../site";
import { entriesOf, type SiteFile, type SitePage, type Target } from "../site-page";
import { Edits } from "./edits";
import type { Outputs } from "./outputs";
import { loadEntries } from "./page-entries";
import { PageTags } from "./page-tags";
import { PageUrls } from "./page-urls";

export interface Rendering {
  site: Site;
  outputs: Outputs;
  /** Files to emit under their own names, which rendering adds to. */
  copies: Set<SiteFile>;
  /** A linked page's output name. */
  nameOf(page: SitePage): string;
}

/** Fills a page's holes. `name` is where it lands; a hash in it need not be the final one. */
export function renderPage(
  { site, outputs, copies, nameOf }: Rendering,
  page: SitePage,
  name: string,
): string {
  const { compilation } = site;
  const assets = UrlAssets.of(compilation);
  const edits = new Edits();
  const urls = new PageUrls(site, outputs, page, name);
  const tags = new PageTags(site, outputs, urls, edits);
  const fill = (hole: PageHole, url: string | undefined): void => {
    if (url !== undefined) edits.replace(hole, escapeUrl(url, hole.unsafe));
  };

  /** The output file that holds a preloaded script, one that this page loads if there is a choice. */
  const holderOf = (source: string): string | undefined => {
    const classic = site.scripts.files.get(source);
    if (classic) return outputs.nameNow(classic.name);
    const own = entriesOf(page).flatMap(
      ([, { name }]) => compilation.entrypoints.get(name)!.chunks,
    );
    const chunks = outputs.chunksOf(source);
    const chunk = chunks.find((chunk) => own.includes(chunk)) ?? chunks[0];
    return chunk && filesOfChunks(compilation, [chunk], "js")[0];
  };

  const fillTarget = (hole: PageHole, target: Target): void => {
    if (target.kind === "asset") {
      const asset = assets.targetOf(target.dependency);
      if (!asset) return;
      fill(hole, hole.isShared ? urls.absolute(urls.ofAsset(asset)) : urls.ofAsset(asset));
      const [file] = asset.files;
      if (hole.tag && file) {
        edits.setAttributes(
          hole.tag,
          tags.integrityFor(outputs.nameNow(file.name), hole.tag, hole.role !== "asset"),
        );
      }
    } else if (target.kind === "emitted") {
      // A classic script may read the query of its own URL.
      tags.load(hole, outputs.nameNow(target.file.name), hole.url.query);
    } else if (target.kind === "page") {
      const linked = target.page === page ? name : nameOf(target.page);
      // A page cannot hold its own hash, but an empty link leads to it too.
      fill(
        hole,
        target.page === page && nameOf(page) !== name ? hole.url.query : urls.ofLink(hole, linked),
      );
    } else if (target.kind !== "entry") {
      const holder = target.kind === "preload" && holderOf(target.source);
      if (holder)
        return tags.point(
          hole,
          holder,
          site.scripts.files.has(target.source) ? hole.url.query : "",
        );
      copies.add(target.file);
      fill(hole, urls.ofLink(hole, target.file.name));
    }
  };

  for (const hole of page.page.holes) {
    const target = page.targets.get(hole);
    if (target) fillTarget(hole, target);
    else if (hole.role === "base") fill(hole, urls.newBase);
    else if (hole.role === "public-path") fill(hole, urls.publicPath);
  }
  loadEntries(site, page, tags, urls, edits);
  return declareUtf8(edits.applyTo(page.page.text), page.page.isDocument || page.isEntry);
}
