import path from "node:path";
import {
  encodingOfLabel,
  explainMissingFile,
  exportsUrlByLoader,
  positionAt,
  probe,
  requestForFile,
  UrlAssets,
  type UrlDependency,
  urlDependencyClass,
} from "@decant/core";
import type { Compilation } from "webpack";
import { filesOf } from "../files";
import { ClassicScripts } from "./classic-scripts";
import { ImportMaps } from "./import-maps";
import { withoutExtension } from "./layout";
import { findMentionedFiles } from "./mentioned-files";
import type { HtmlEntryPluginOptions } from "./options";
import { type PageHole, valueIn } from "./page";
import { buildLoose, requestOf } from "./page-module";
import { SiteEntries } from "./site-entries";
import { entriesOf, locationOf, type SiteFile, type SitePage, type Target } from "./site-page";
import { SitePages } from "./site-pages";
import { WebManifest } from "./web-manifest";

const INLINE_MODULE_LOADER = require.resolve("./inline-module-loader");
/** A query that only defeats caches, which the hash in the name now does. */
const VERSION_QUERY = /^\?(?:(?:v|ver|version|rev|t|_|hash)=[^&]*|v?[\d.a-f]*)$/i;
const NEEDS_FILE = new Set([
  "stylesheet",
  "classic-script",
  "module-script",
  "script-preload",
  "manifest",
]);

/** One compilation's pages, and what each of their holes names. */
export class Site {
  readonly pages: SitePages;
  readonly entries: SiteEntries;
  readonly scripts: ClassicScripts;
  readonly manifests = new Map<string, WebManifest>();
  mentioned = new Set<SiteFile>();
  /** Holes whose file is missing, reported in the order of the text and not of the answers. */
  private readonly missing = new Map<PageHole, Error | undefined>();

  constructor(
    readonly compilation: Compilation,
    readonly options: HtmlEntryPluginOptions,
  ) {
    this.pages = new SitePages(compilation);
    this.entries = new SiteEntries(compilation);
    this.scripts = new ClassicScripts(compilation, options.scripts);
  }

  /** Builds all that the pages name. Call it once the config's own entries are built. */
  async build(): Promise<void> {
    const { compilation, pages, entries } = this;
    await pages.find([this.options.pages ?? []].flat());
    const importMaps = new ImportMaps(compilation, pages.root);
    await Promise.all(
      pages.all.map((page) =>
        this.findTargets(page, importMaps.layerOf(page, pages.baseFolderOf(page))),
      ),
    );
    this.mentioned = await findMentionedFiles(pages);
    await entries.build(pages.all, pages.root);
    this.scripts.name(pages.root, entries.taken);
    await Promise.all([
      ...Array.from(this.manifests.values(), (manifest) => manifest.build()),
      ...pages.all.map((page) => this.keepAssetStylesheets(page)),
    ]);
    await UrlAssets.of(compilation).settle(this.assets());
    for (const page of pages.all) await this.reportMissing(page);
    for (const source of [...this.manifests.keys()].sort())
      await this.manifests.get(source)!.reportMissing();
  }

  *assets(): Iterable<UrlDependency> {
    for (const { targets } of this.pages.all) {
      for (const target of targets.values()) if (target.kind === "asset") yield target.dependency;
    }
    for (const { images } of this.manifests.values()) yield* images.values();
  }

  private async findTargets(page: SitePage, layer: string | undefined): Promise<void> {
    const { module, targets } = page;
    const assets = new Map(
      (module.dependencies as UrlDependency[]).map((asset) => [asset.request, asset]),
    );
    const waiting: Promise<void>[] = [];
    let inlineModules = 0;
    for (const hole of page.page.holes) {
      if (hole.role === "asset") {
        targets.set(hole, { kind: "asset", dependency: assets.get(requestOf(hole, module))! });
      } else if (hole.role === "inline-module") {
        targets.set(hole, this.inlineModule(page, hole, ++inlineModules, layer));
      } else if (NEEDS_FILE.has(hole.role)) {
        waiting.push(
          this.targetOf(page, hole, layer).then(
            (target) => void (target && targets.set(hole, target)),
          ),
        );
      }
    }
    await Promise.all(waiting);
  }

  private async targetOf(
    page: SitePage,
    hole: PageHole,
    layer?: string,
  ): Promise<Target | undefined> {
    const { compilation, manifests } = this;
    const { role, url, tag } = hole;
    const file = await this.resolve(page, hole);
    if (!file) return undefined;
    if (role === "script-preload")
      return { kind: "preload", source: file, file: await this.pages.copyOf(file) };
    if (role === "manifest") {
      if (!manifests.has(file))
        manifests.set(file, new WebManifest(compilation, file, this.pages.root));
      return { kind: "emitted", file: manifests.get(file)!.file };
    }
    const label = valueIn(tag, "charset");
    const encoding = (label && encodingOfLabel(label)) || page.page.encoding;
    const script = role === "classic-script" && (await this.scripts.of(file, encoding));
    if (script) return { kind: "emitted", file: script };
    const kind = role === "stylesheet" ? role : role === "module-script" ? "module" : "classic";
    const request = requestForFile(file, VERSION_QUERY.test(url.query) ? "" : url.query);
    const { context } = compilation.compiler;
    const entry = this.entries.of({
      kind,
      request,
      context,
      file,
      layer: kind === "stylesheet" ? undefined : layer,
    });
    return { kind: "entry", entry };
  }

  private inlineModule(page: SitePage, hole: PageHole, number: number, layer?: string): Target {
    const file = `${withoutExtension(page.file)}-inline-${number}.js`;
    const { text, offset } = locationOf(this.compilation, page, hole);
    const { line, column } = positionAt(text!, offset!);
    const loader = `${INLINE_MODULE_LOADER}?${line},${column},${Buffer.from(hole.written).toString("base64url")}`;
    // The name before "!=!" is what the config's rules see.
    const request = `./${path.basename(file).replace(/[!?#]/g, "_")}!=!${loader}!${requestForFile(page.file)}`;
    const entry = this.entries.of({
      kind: "module",
      request,
      context: path.dirname(file),
      file,
      layer,
    });
    return { kind: "entry", entry };
  }

  /** The file beside the page, or else the one that aliases, roots and packages lead to. */
  private async resolve(page: SitePage, hole: PageHole): Promise<string | undefined> {
    const { compilation } = this;
    const context = page.module.context!;
    const beside = path.join(context, hole.url.path);
    const isBeside =
      !hole.url.path.startsWith("/") && (await filesOf(compilation).kindOf(beside)) === "file";
    if (isBeside) return beside;
    const request = requestOf(hole, page.module);
    const found = await probe(compilation, {
      request,
      context,
      issuer: page.file,
      category: "url",
    });
    compilation.fileDependencies.addAll(found.fileDependencies);
    compilation.missingDependencies.addAll(found.missingDependencies);
    if (found.error) this.missing.set(hole, found.error);
    return found.module?.resourceResolveData?.path || undefined;
  }

  /** A stylesheet that the rules make an asset, with extract-loader for one, needs no entry. */
  private async keepAssetStylesheets(page: SitePage): Promise<void> {
    const { compilation } = this;
    const UrlDependency = urlDependencyClass(compilation.compiler.webpack);
    for (const [hole, entry] of entriesOf(page)) {
      const module = this.entries.modules.get(entry);
      if (!module || !(module.type.startsWith("asset") || exportsUrlByLoader(module))) continue;
      compilation.entries.delete(entry.name);
      const dependency = new UrlDependency(entry.request);
      page.targets.set(hole, { kind: "asset", dependency });
      await buildLoose(compilation, entry.context, dependency);
    }
  }

  private async reportMissing(page: SitePage): Promise<void> {
    const { compilation } = this;
    const assets = UrlAssets.of(compilation);
    for (const hole of page.page.holes) {
      const target = page.targets.get(hole);
      const hasFailed =
        target?.kind === "asset" ? !assets.targetOf(target.dependency) : this.missing.has(hole);
      if (!hasFailed) continue;
      const missing = { url: hole.written, folder: this.pages.baseFolderOf(page) };
      const at = locationOf(compilation, page, hole);
      const problem =
        target?.kind === "asset"
          ? await assets.explain(target.dependency, missing, at)
          : await explainMissingFile(
              compilation,
              { ...missing, cause: this.missing.get(hole) },
              at,
            );
      if (problem) compilation[hole.isOptional ? "warnings" : "errors"].push(problem);
    }
  }
}
