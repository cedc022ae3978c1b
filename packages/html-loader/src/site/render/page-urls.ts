import { posix } from "node:path";
import { folderOfUrl, urlOfOutput } from "@decant/core";
import type { PageAnalysis, PageHole } from "../analyze/page-analysis";
import { isRemote } from "../analyze/script-syntax";
import { isRootRelative } from "../base-path";
import type { LoadedFile, PageInput } from "../name/page-input";

/** The shortest URL from one output file to another. */
function relativeUrl(from: string, to: string): string {
  const [, name, query] = /^([^?]*)([^]*)/.exec(to)!;
  const way = posix.relative(posix.dirname(`/${from}`), `/${name}`);
  const url = urlOfOutput(way + query);
  return /^[^/]*:/.test(url) ? `./${url}` : url;
}

/** The URLs of output files, as one page has to spell them. */
export class PageUrls {
  /** For the tags that no hole asks for: they follow the way that the page's own are written. */
  private readonly isRootedByDefault: boolean;

  constructor(
    private readonly analysis: PageAnalysis,
    private readonly input: PageInput,
  ) {
    this.isRootedByDefault = analysis.holes.some(
      (hole) => hole.role !== "link" && this.isRooted(hole),
    );
  }

  /** What goes before an output name in the URL for a hole. */
  publicPathAt(hole?: PageHole): string {
    const { hasRelativeUrls, basePath, publicPath } = this.input;
    return hasRelativeUrls && this.isRooted(hole) ? basePath : publicPath;
  }

  ofFile({ name, isBesidePage, needsOwnOrigin }: LoadedFile, hole?: PageHole): string {
    const { hasRelativeUrls, basePath, publicPath, from } = this.input;
    const takesPublicPath = !isBesidePage && !(needsOwnOrigin && isRemote(publicPath));
    if (!hasRelativeUrls && takesPublicPath) return publicPath + urlOfOutput(name);
    const staysRooted = !hasRelativeUrls && isRootRelative(hole?.written ?? "");
    return staysRooted || this.isRooted(hole)
      ? basePath + urlOfOutput(name)
      : relativeUrl(from, name);
  }

  /**
   * A link to a page or a copied file, which the public path of assets has no say in. Nothing if it
   * is right as written. One to a folder, or with no extension, keeps that form.
   */
  ofLink(hole: PageHole, name: string): string | undefined {
    const { base = "" } = this.analysis;
    const { from, basePath, hasRelativeUrls } = this.input;
    const { path, query } = hole.url;
    // A page cannot hold its own content hash, but an empty link leads to it too.
    if (name === "") return query;
    const wasRooted = isRootRelative(hole.written);
    const written = !wasRooted && path.startsWith(base) ? path.slice(base.length) : path;
    const hasBasePath = wasRooted && `${written}/`.startsWith(basePath);
    const start = written.startsWith("/") ? "." : posix.dirname(from);
    const reached = posix.join(start, hasBasePath ? written.slice(basePath.length) : written);
    const last = posix.basename(name);
    const isFolder = /^index\.html?$/.test(last) && posix.join(reached, last) === name;
    const hasNoExtension = `${reached.replace(/\/$/, "")}.html` === name;
    const isRight = reached === name || isFolder || hasNoExtension;
    const isRooted = this.isRooted(hole) || (wasRooted && !hasRelativeUrls && isRight);
    if (isRight && (wasRooted ? isRooted && hasBasePath : !isRooted && !written.startsWith("/"))) {
      return undefined;
    }
    const url = isRooted ? basePath + urlOfOutput(name) : relativeUrl(from, name);
    if (isFolder) return (folderOfUrl(url) || "./") + query;
    return (hasNoExtension ? url.replace(/\.html$/, "") : url) + query;
  }

  /** For a `<meta>` that other sites read. It stays as it is with no `siteUrl`. */
  absolute(url: string): string {
    const { siteUrl, from } = this.input;
    if (!siteUrl) return url;
    return new URL(url, new URL(urlOfOutput(from), siteUrl.replace(/\/?$/, "/"))).href;
  }

  private isRooted(hole?: PageHole): boolean {
    const { rootRelative } = this.input;
    if (rootRelative === "all") return true;
    if (!hole || hole.url.path === "") return this.isRootedByDefault ?? false;
    const keepsForm = rootRelative === "as written" || hole.isInCustomProperty === true;
    return keepsForm && isRootRelative(hole.written);
  }
}
