import { escapeUrl } from "@decant/core";
import { type PageAnalysis, type PageHole, type PageTag, valueIn } from "../analyze/page-analysis";
import type { LoadedFile } from "../name/page-input";
import { type Attributes, type Edits, formatTag } from "./edits";
import {
  attributesOfStyle,
  canInlineLink,
  canInlineScript,
  inlineCss,
  inlineScript,
} from "./inline";
import type { PageUrls } from "./page-urls";
import type { CspHashes } from "./csp-hashes";

/** A browser checks `integrity` only on a CORS request, so a new one brings `crossorigin`. */
export function integrityAttributes(integrity: string | undefined, tag?: PageTag): Attributes {
  if (integrity === undefined) return {};
  const hasMode = (valueIn(tag, "integrity") ?? valueIn(tag, "crossorigin")) !== undefined;
  return hasMode ? { integrity } : { integrity, crossorigin: "anonymous" };
}

/** Points one page's tags at output files, and writes new tags. */
export class Tags {
  /** The files that the page links, and those that it holds inline. */
  readonly linked = new Set<string>();
  readonly inlined = new Set<string>();
  /** A `<link>` that would preload it, for each script that is loaded, by its URL. */
  readonly scriptHints = new Map<string, string>();

  constructor(
    private readonly analysis: PageAnalysis,
    private readonly urls: PageUrls,
    private readonly edits: Edits,
    private readonly hashes: CspHashes,
  ) {}

  /** Puts a stylesheet or a script in the place of its tag if it may, and else points at it. */
  load(hole: PageHole, file: LoadedFile, query = "", attributes: Attributes = {}): void {
    if (this.inline(hole, file, attributes)) return;
    const { tag, role } = hole;
    const url = this.point(hole, file, query);
    if (!tag) return;
    const integrity = integrityAttributes(file.integrity, tag);
    const charset = file.needsCharset ? "utf-8" : undefined;
    this.edits.setAttributes(tag, { ...integrity, ...attributes, ...(charset && { charset }) });
    this.hashes.followFile(hole, file.integrity);
    if (tag.name === "script" && !tag.isInert && valueIn(tag, "nomodule") === undefined) {
      const crossorigin = valueIn(tag, "crossorigin") ?? integrity.crossorigin;
      const nonce = valueIn(tag, "nonce");
      this.hint(url, role !== "classic-script", { ...integrity, crossorigin, nonce });
    }
  }

  /** A script that the one at `hole` needs. It is allowed to load as that one is. */
  script(file: LoadedFile, own: Attributes, hole?: PageHole): string {
    const src = this.urlOf(file, hole);
    const shared = { ...this.permissionsOf(hole), ...integrityAttributes(file.integrity) };
    this.hashes.followFile(hole, file.integrity);
    this.hint(src, own.type === "module", shared);
    return formatTag("script", { src, ...own, charset: file.needsCharset && "utf-8", ...shared });
  }

  modulePreload(file: LoadedFile, hole: PageHole): string {
    const href = this.urlOf(file, hole);
    const shared = { ...this.permissionsOf(hole), ...integrityAttributes(file.integrity) };
    return formatTag("link", { rel: "modulepreload", href, ...shared });
  }

  stylesheet(file: LoadedFile, hole: PageHole): string {
    const nonce = this.analysis.csp.styleNonce;
    if (file.text !== undefined) return this.style(file, hole, { nonce });
    const href = this.urlOf(file, hole);
    return formatTag("link", {
      rel: "stylesheet",
      href,
      nonce,
      ...integrityAttributes(file.integrity),
    });
  }

  fontHint(file: LoadedFile): string {
    const type = `font/${/\.(\w+)(?:\?|$)/.exec(file.name)![1]!.toLowerCase()}`;
    const href = this.urlOf(file);
    return formatTag("link", { rel: "preload", href, as: "font", type, crossorigin: true });
  }

  private permissionsOf(hole?: PageHole): Attributes {
    const nonce = hole ? valueIn(hole.tag, "nonce") : this.analysis.csp.scriptNonce;
    return { nonce, crossorigin: valueIn(hole?.tag, "crossorigin") };
  }

  private urlOf(file: LoadedFile, hole?: PageHole): string {
    this.linked.add(file.name);
    return this.urls.ofFile(file, hole);
  }

  /** Fills the hole with the file's URL, and gives that. */
  private point(hole: PageHole, file: LoadedFile, query: string): string {
    const { edits, urls } = this;
    const url = this.urlOf(file, hole) + (file.name.includes("?") ? "" : query);
    if (hole.role === "inline-module") {
      edits.setAttributes(hole.tag!, { src: url });
      edits.replace(hole, "");
      return url;
    }
    const isRightAsWritten = file.isBesidePage && urls.ofLink(hole, file.name) === undefined;
    const final = hole.isShared ? urls.absolute(url) : url;
    if (!isRightAsWritten || final !== url) edits.replace(hole, escapeUrl(final, hole.unsafe));
    return url;
  }

  /** Says whether the file went into the page. */
  private inline(hole: PageHole, file: LoadedFile, attributes: Attributes): boolean {
    const { tag, role } = hole;
    if (!tag || file.text === undefined) return false;
    if (tag.name === "link") {
      if (!canInlineLink(tag)) return false;
      this.edits.replace(tag, this.style(file, hole, { ...attributesOfStyle(tag), ...attributes }));
      return true;
    }
    const code = canInlineScript(tag, role !== "classic-script")
      ? inlineScript(file.text)
      : undefined;
    if (code === undefined || !tag.content) return false;
    const removed = { src: false, integrity: false, crossorigin: false, charset: false };
    this.edits.setAttributes(tag, removed);
    this.edits.replace(tag.content, code);
    this.inlined.add(file.name);
    return true;
  }

  private hint(href: string, isModule: boolean, attributes: Attributes): void {
    const kind = isModule ? { rel: "modulepreload" } : { rel: "preload", as: "script" };
    this.scriptHints.set(href, formatTag("link", { ...kind, href, ...attributes }));
  }

  private style(file: LoadedFile, hole: PageHole, attributes: Attributes): string {
    this.inlined.add(file.name);
    return formatTag("style", attributes, inlineCss(file.text!, this.urls.ofFile(file, hole)));
  }
}
