import { declareUtf8, escapeUrl, INCLUDED_CHUNKS_ATTRIBUTE } from "@decant/core";
import type { PageAnalysis, PageHole } from "../analyze/page-analysis";
import { withBasePath } from "../base-path";
import type { Filling, PageInput } from "../name/page-input";
import { loadBundles } from "./bundles";
import { Edits } from "./edits";
import { listLazyIntegrity, preloadModules } from "./module-tags";
import { PageUrls } from "./page-urls";
import { CspHashes } from "./csp-hashes";
import { integrityAttributes, Tags } from "./tags";

export interface RenderedPage {
  readonly html: string;
  /** The output files that it links, and those that it holds inline. */
  readonly linked: ReadonlySet<string>;
  readonly inlined: ReadonlySet<string>;
}

/** Fills a page's holes and adds its tags. The result depends on the two arguments alone. */
export function renderPage(analysis: PageAnalysis, input: PageInput): RenderedPage {
  const edits = new Edits();
  const urls = new PageUrls(analysis, input);
  const hashes = new CspHashes(analysis);
  const tags = new Tags(analysis, urls, edits, hashes);

  const fill = (hole: PageHole, url: string | undefined): void => {
    const isShared = hole.isShared && hole.role !== "link" && input.siteUrl;
    const final = isShared ? urls.absolute(url ?? hole.written.replace(/#.*/s, "")) : url;
    if (final !== undefined) edits.replace(hole, escapeUrl(final, hole.unsafe));
  };
  const fillWith = (hole: PageHole, filling: Filling): void => {
    if (filling.kind === "asset") {
      fill(hole, (filling.isPublic ? urls.publicPathAt(hole) : "") + filling.url);
      if (hole.tag) edits.setAttributes(hole.tag, integrityAttributes(filling.integrity, hole.tag));
    } else if (filling.kind === "file") {
      const { file, query, includedChunks = [] } = filling;
      const included = includedChunks.length > 0 ? JSON.stringify(includedChunks) : undefined;
      tags.load(hole, file, query, { [INCLUDED_CHUNKS_ATTRIBUTE]: included });
    } else if (filling.kind === "link") {
      fill(hole, urls.ofLink(hole, filling.name));
    } else if (filling.kind === "code") {
      edits.replace(hole, filling.text);
    }
  };
  /** A URL that names no file of the build still counts from the site's root. */
  const leave = (hole: PageHole): void => {
    const written = analysis.text.slice(hole.start, hole.end);
    const based = hole.isGuess ? written : withBasePath(written, input.basePath);
    if (based !== written) edits.replace(hole, based);
  };

  for (const [index, hole] of analysis.holes.entries()) {
    const filling = input.fillings[index];
    if (filling) fillWith(hole, filling);
    else if (hole.role === "base" && input.newBase) fill(hole, input.newBase);
    else if (hole.role === "public-path") fill(hole, urls.publicPathAt());
    else leave(hole);
  }
  listLazyIntegrity(analysis, input, urls, edits);
  const styles = loadBundles(analysis, input, tags, edits);
  const fonts = input.hints?.fonts.map((file) => tags.fontHint(file)) ?? [];
  const hints = input.hints ? [...fonts, ...tags.scriptHints.values()] : [];
  edits.insert(analysis.endOfHead, [...styles, ...hints].join(""));
  preloadModules(analysis, input, tags, edits);
  hashes.update(edits);

  const { utf8Declaration } = input;
  const text = edits.applyTo(analysis.text);
  const html = declareUtf8(text, utf8Declaration !== "none", utf8Declaration === "required");
  return { html, linked: tags.linked, inlined: tags.inlined };
}
