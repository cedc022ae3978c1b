import path from "node:path";
import { urlOfOutput, type UrlTarget } from "@decant/core";
import { hasRelativeUrls, publicPathOfFile, relativeUrl } from "../output-urls";
import type { PageHole } from "../page";
import type { Site } from "../site";
import type { SitePage } from "../site-page";
import type { Outputs } from "./outputs";

const { posix } = path;

/** The URLs of output files, as seen from one page. */
export class PageUrls {
  readonly publicPath: string;
  /** What `<base href>` has to become, if it would lead out of the output folder. */
  readonly newBase?: string;
  /** A name in the folder that the page's relative URLs start from. */
  private readonly from: string;

  constructor(
    private readonly site: Site,
    private readonly outputs: Outputs,
    private readonly page: SitePage,
    name: string,
  ) {
    const { base = "" } = page.page;
    this.from = posix.join(base.startsWith("/") ? "." : posix.dirname(name), base, "_");
    if (this.from.startsWith("../")) [this.from, this.newBase] = [name, "./"];
    this.publicPath = publicPathOfFile(site.compilation, this.from);
  }

  ofFile(name: string): string {
    this.outputs.linked.add(name);
    return this.peek(name);
  }

  /** The same, for a file that the page will not load. */
  peek(name: string): string {
    return hasRelativeUrls(this.site.compilation)
      ? relativeUrl(this.from, name)
      : this.publicPath + urlOfOutput(name);
  }

  ofAsset(target: UrlTarget): string {
    return (target.isPublic ? this.publicPath : "") + this.outputs.urlOf(target);
  }

  /** With `siteUrl`. */
  absolute(url: string): string {
    const { siteUrl } = this.site.options;
    return siteUrl
      ? new URL(url, new URL(urlOfOutput(this.from), siteUrl.replace(/\/?$/, "/"))).href
      : url;
  }

  /**
   * A link to a page or a copied file, which the public path of assets has no say in. Nothing if it
   * is right as written, be it as a folder or with no extension.
   */
  ofLink({ url }: PageHole, name: string): string | undefined {
    const { base = "" } = this.page.page;
    const written = url.path.startsWith(base) ? url.path.slice(base.length) : url.path;
    const isRooted = written.startsWith("/");
    const reached = posix.join(isRooted ? "." : posix.dirname(this.from), written);
    const isFolder =
      /^index\.html?$/.test(posix.basename(name)) &&
      posix.join(reached, posix.basename(name)) === name;
    const isRight = reached === name || `${reached}.html` === name || isFolder;
    if (isRight && !(isRooted && hasRelativeUrls(this.site.compilation))) return undefined;
    const way = relativeUrl(this.from, name);
    return (isFolder ? way.replace(/[^/]*$/, "") || "./" : way) + url.query;
  }
}
