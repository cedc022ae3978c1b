import path from "node:path";
import { ResultCache } from "@decant/core";
import { diagnose } from "../diagnostics";
import type { Page } from "../discover/site-graph";
import type { BuiltSite } from "../entries/built-site";
import type { OptimizeOptions } from "../options";
import { followEditedCode } from "../render/csp-hashes";
import { lightenCss } from "./css/lighten";
import { parseRules } from "./css/rules";
import { charactersOf } from "./fonts/characters";
import { FontSplitter } from "./fonts/faces";
import type { SiteCharacters } from "./fonts/plan";
import { findEncoder, ImageVariants } from "./images/variants";
import { NewFiles } from "./new-files";
import { optimizePage } from "./optimize-page";
import type { OutputFile, OutputFiles } from "./output-files";
import { PageView } from "./page/page-view";
import { SiteScripts } from "./page/scripts";
import { SheetReader } from "./page/sheets";
import { type BrowserSupport, browserSupportOf, hostRefusesInlineStyles } from "./settings";
import {
  chunkSheetsOf,
  editChunkSheets,
  editMirroredSheets,
  mirroredSheetsOf,
} from "./sheet-files";
import { siteFilesOf } from "./site-files";
import type { Tools } from "./tools";

/**
 * The `optimize` option. It works on what the build has made, so Sass, bundles and mirrored files are
 * all the same to it. It adds files and edits URLs, and takes no file away.
 */
export class Optimizer {
  readonly newFiles = new NewFiles();
  hasInlinedStyles = false;
  private readonly tools: Tools;
  private readonly scripts: SiteScripts;
  private readonly support: BrowserSupport;
  private readonly hostAllowsStyles: boolean;
  /** As they are before any sheet is edited. */
  private readonly firstFiles: OutputFiles;
  private finalFiles?: { files: OutputFiles; sheets: SheetReader };

  constructor(
    private site: BuiltSite,
    private readonly options: Required<OptimizeOptions>,
  ) {
    const { compilation, policy, mirror } = site;
    const cache = new ResultCache(compilation.compiler.context);
    const encoder = options.images ? findEncoder() : undefined;
    if (options.images && !encoder)
      compilation.errors.push(diagnose("DECANT_NO_IMAGE_LOADER", undefined));
    this.firstFiles = siteFilesOf(site, new Map());
    this.scripts = new SiteScripts(site);
    this.support = browserSupportOf(compilation);
    this.hostAllowsStyles = !hostRefusesInlineStyles(compilation);
    this.tools = {
      images: encoder && new ImageVariants(compilation, encoder, cache, this.support.formats),
      fonts: options.fonts
        ? new FontSplitter(compilation, cache, () => this.characters())
        : undefined,
      newFiles: this.newFiles,
      usedByCss: new Map(),
      isKept: ({ source }) => source !== undefined && policy.isKept(source),
      // Without `mirror`, the policy does not know which other files a script could derive names of.
      isKnown: ({ source, name }) =>
        !source ||
        (path.basename(source) === path.basename(name) && (!mirror || policy.keepsName(source))),
    };
  }

  /** Has the stylesheets use lighter files. Gives the site with those that are mirrored. */
  async sheets(): Promise<BuiltSite> {
    const { site, tools } = this;
    const files = this.firstFiles;
    const scripts = this.scripts.ofSite();
    const lighten = (sheet: OutputFile, css: string): ReturnType<typeof lightenCss> =>
      lightenCss(css, (url) => files.at(url, files.urlOf(sheet.name)), tools, scripts);
    const [mirror] = await Promise.all([
      editMirroredSheets(site, files, lighten),
      editChunkSheets(site, files, lighten),
    ]);
    this.site = { ...site, mirror };
    return this.site;
  }

  /** Call it once all other files are final. */
  async page(page: Page, name: string, html: string): Promise<string> {
    const { site, tools, hostAllowsStyles } = this;
    const { csp, isDocument } = page.analysis;
    // A piece that a script fetches ends up among CSS that is not known. AMP forbids all that is added here.
    if (
      !isDocument ||
      site.mirror?.keepsBytes(page.file) ||
      /<html[^>]{0,999}\s(?:amp|⚡)[\s=>]/i.test(html)
    )
      return html;
    if (!this.finalFiles) {
      const files = siteFilesOf(site, this.newFiles.variants);
      this.finalFiles = { files, sheets: new SheetReader(files, site.compilation) };
    }
    const view = PageView.of(name, html, this.finalFiles.files, this.finalFiles.sheets);
    if (!view) return html;
    const result = await optimizePage(view, this.scripts.of(page), tools, {
      editsStyles: hostAllowsStyles,
      addsStyles: this.options.css && hostAllowsStyles && csp.allowsInlineStyles,
      browsersHaveContainment: this.support.containment,
    });
    this.hasInlinedStyles ||= result.hasNewStyles;
    return csp.hashes.length > 0 ? followEditedCode(html, result.html) : result.html;
  }

  private characters(): SiteCharacters {
    const { site } = this;
    const { compilation, graph, mirror } = site;
    const sheets = [
      ...chunkSheetsOf(site).map((name) => compilation.assets[name]!.source()),
      ...mirroredSheetsOf(site).map((file) =>
        this.firstFiles.named(mirror!.files.get(file)!.own.place)!.read(),
      ),
    ];
    const pages = graph.pages.map(({ analysis }) => analysis.text);
    return charactersOf(
      pages,
      this.scripts.ofSite(),
      sheets.map((css) => parseRules(String(css))),
    );
  }
}
