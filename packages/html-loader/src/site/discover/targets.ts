import path from "node:path";
import { isWithin, memoize, outsideUrlOf, rulesFor } from "@decant/core";
import { mentionsInMarkup } from "../analyze/mentions";
import type { PageHole } from "../analyze/page-analysis";
import type { Refusal } from "../resolve/publishing";
import { copyOf } from "./copies";
import { importMapOf, importMapWithBasePath } from "./import-maps";
import { readManifest } from "./manifests";
import type { Requests } from "./requests";
import { type ScriptHole, ScriptTargets } from "./script-targets";
import { SheetGraphs } from "./sheet-graph";
import { isReplacedPhoto } from "./photos";
import type { SiteContext } from "./site-context";
import { type FoundPage, locationOf, type Page, type Target } from "./site-graph";
import { encodingOf, isTooLargeToRead, readText } from "./source-text";

/** A script, whose target depends on the page's other scripts. `file` is what its URL names. */
type Pending = { kind: "pending"; file?: string };
type Found = Target | Pending | undefined;

const SMALLEST_CAMERA_PHOTO = 2 ** 19;

const isPromise = (search: Found | Promise<Found>): search is Promise<Found> =>
  search instanceof Promise;

/** Finds what each hole of a page names. A file that many pages name is read once. */
export class TargetFinder {
  private readonly pageFiles: ReadonlySet<string>;
  private readonly hasMixedEncodings: boolean;
  private readonly scripts: ScriptTargets;
  private readonly sheets: SheetGraphs;
  private readonly manifest = memoize((file: string) => readManifest(this.site, file));
  private readonly copy = memoize((file: string) => copyOf(this.site, file));
  private readonly folderOf = memoize((file: string) => path.dirname(file));
  private readonly outsideUrl = memoize(
    (_key: string, { written, url }: PageHole, folder: string) =>
      outsideUrlOf(this.site.compilation.compiler, written, url.path, folder),
  );

  constructor(
    private readonly site: SiteContext,
    private readonly requests: Requests,
    pages: readonly FoundPage[],
  ) {
    this.pageFiles = new Set(pages.map(({ file }) => file));
    const encodings = new Set(pages.flatMap(({ analysis }) => encodingOf(analysis).name ?? []));
    this.hasMixedEncodings = encodings.size > 1;
    this.scripts = new ScriptTargets(site, requests, this.hasMixedEncodings);
    this.sheets = new SheetGraphs(site);
  }

  async withTargets(page: FoundPage): Promise<Page> {
    const { holes } = page.analysis;
    const importMap = importMapOf(this.site, page);
    // Most holes need no look at the disk, and so no promise.
    const searches = holes.map((hole) => this.targetOf(page, hole));
    const found: Found[] = [];
    const pending: ScriptHole[] = [];
    const settled = (await Promise.all(searches.filter(isPromise))).values();
    searches.forEach((search, index) => {
      const target = isPromise(search) ? settled.next().value : search;
      found.push(target);
      if (target?.kind === "pending") pending.push([holes[index]!, target.file]);
    });
    const scripts = (await this.scripts.of(page, pending, importMap)).values();
    const targets = new Map<PageHole, Target>();
    const nonAssets = new Map<PageHole, Target>();
    found.forEach((first, index) => {
      const target = first?.kind === "pending" ? scripts.next().value : first;
      if (target) targets.set(holes[index]!, target);
      if (target && target.kind !== "asset") nonAssets.set(holes[index]!, target);
    });
    return { ...page, targets, nonAssets, importMap };
  }

  private targetOf(page: FoundPage, hole: PageHole): Found | Promise<Found> {
    const { mirror, optimize, selection, basePath } = this.site;
    if (hole.url.path && this.staysOutside(page, hole)) return undefined;
    switch (hole.role) {
      case "base":
      case "public-path":
        return undefined;
      case "import-map":
        return { kind: "code", text: importMapWithBasePath(hole.written, basePath) };
      case "inline-module":
      case "dynamic-import":
        return { kind: "pending" };
      case "link":
      case "data":
        return this.linkTarget(page, hole);
      case "asset":
        // Its file cannot be told, so it cannot be renamed. `guessFiles` publishes the candidates.
        if (hole.isInCustomProperty && !hole.url.path.startsWith("/")) return undefined;
        if (hole.loadsOthers || hole.mayBeUnused) return this.assetTarget(page, hole);
        if (mirror || optimize || selection.publicFolder || basePath !== "/")
          return this.assetTarget(page, hole);
        return { kind: "asset", asset: this.requests.asset(hole.url, page.file) };
      default:
        return this.loadedTarget(page, hole);
    }
  }

  /** Warns of a URL that leads out of the project, and tells whether nothing is published for it. */
  private staysOutside(page: FoundPage, hole: PageHole): boolean {
    const { compilation } = this.site;
    const { written, url, role, isGuess, isHint, mayBeUnused } = hole;
    const folder = this.folderOf(page.file);
    const outside = this.outsideUrl(`${folder}\0${url.path}\0${written}`, hole, folder);
    if (!outside || role === "base") return false;
    if (!isGuess) compilation.warnings.push(outside.warning(locationOf(page, hole)));
    return outside.staysAsWritten || Boolean(isHint ?? mayBeUnused);
  }

  private async assetTarget(
    page: FoundPage,
    { url, loadsOthers, mayBeUnused }: PageHole,
  ): Promise<Target> {
    const { compilation, resolver, publishing } = this.site;
    const file = await resolver.fileAt(url.path, path.dirname(page.file));
    const refusal = file && mayBeUnused && this.refusalOfUnused(file);
    if (refusal) return { kind: "refused", file, refusal };
    if (file && resolver.isPublic(file)) return { kind: "copy", copy: this.copy(file) };
    if (file && this.pageFiles.has(file) && this.site.mirror) return { kind: "page", file };
    const hasLoaders = (found: string): boolean =>
      rulesFor(compilation, found, { query: url.query, dependency: "url", issuer: page.file })
        .loaders.length > 0;
    if (file && publishing.isMirrored(file) && (this.site.isKept(file) || !hasLoaders(file)))
      return { kind: "mirrored", file };
    // webpack holds every asset in memory, which a thousand camera photos would not fit in.
    const isHeavy =
      file &&
      isReplacedPhoto(this.site, file, SMALLEST_CAMERA_PHOTO) &&
      isWithin(this.site.root, file);
    if (isHeavy && !hasLoaders(file) && !this.refusalOf(file))
      return { kind: "copy", copy: this.copy(file) };
    if (file && loadsOthers && !this.refusalOf(file) && this.namesOthers(file)) {
      return { kind: "copy", copy: this.copy(file) };
    }
    return { kind: "asset", asset: this.requests.asset(url, page.file, file) };
  }

  /** An SVG file with relative URLs has to stay among the files that they name. */
  private namesOthers(file: string): boolean {
    if (!/\.svg$/i.test(file) || isTooLargeToRead(file)) return false;
    return mentionsInMarkup(readText(this.site.compilation, file, {}, false).text).length > 0;
  }

  private async linkTarget(
    page: FoundPage,
    { role, url, isGuess, isEmbedded }: PageHole,
  ): Promise<Found> {
    const { resolver } = this.site;
    const folder = path.dirname(page.file);
    const file = await resolver[role === "link" ? "linkedFile" : "fileAt"](url.path, folder);
    if (!file && isEmbedded) return { kind: "missing" };
    if (!file) return role === "link" ? { kind: "dead-link" } : undefined;
    if (this.pageFiles.has(file)) return { kind: "page", file };
    const refusal = isEmbedded ? this.refusalOfUnused(file) : this.refusalOf(file, isGuess);
    // Only a link is worth a warning: a guess may never have been a URL.
    if (refusal)
      return { kind: "refused", file, refusal: isGuess ? { reason: refusal.reason } : refusal };
    return { kind: "copy", copy: this.copy(file) };
  }

  private refusalOf(file: string, isGuess?: boolean): Refusal | undefined {
    const { resolver, publishing } = this.site;
    if (resolver.isPublic(file)) return publishing.refusalOfPublic(file);
    return isGuess ? publishing.refusalOfUnnamed(file) : publishing.refusalOfLinked(file);
  }

  /** The rules for unnamed files know only the site's folder, and refuse all that is beside it. */
  private refusalOfUnused(file: string): Refusal | undefined {
    return this.refusalOf(file, isWithin(this.site.root, file));
  }

  /** For a stylesheet, a script or a manifest. */
  private async loadedTarget(page: FoundPage, { role, url }: PageHole): Promise<Found> {
    const { resolver, publishing } = this.site;
    const { file, error } = await resolver.requestedFile(url, page.file);
    if (!file) return error && { kind: "missing", cause: error };
    if (resolver.isPublic(file)) return { kind: "copy", copy: this.copy(file) };
    if (role === "script-preload") return { kind: "preload", copy: this.copy(file) };
    if (role === "manifest") return { kind: "manifest", manifest: await this.manifest(file) };
    if (role !== "stylesheet") return { kind: "pending", file };
    const encoding = encodingOf(page.analysis);
    const sheets = publishing.isMirrored(file) && (await this.sheets.of(file, encoding));
    const isAmbiguous = sheets && this.hasMixedEncodings && sheets.some((one) => one.isRecoded);
    if (sheets && !isAmbiguous) return { kind: "mirrored", file, sheets };
    // A guess is not handed on, so that the sheet gets a warning of its own.
    const stated = encoding.isGuess ? undefined : encoding.name;
    return { kind: "entry", entry: this.requests.stylesheet(file, url.query, stated) };
  }
}
