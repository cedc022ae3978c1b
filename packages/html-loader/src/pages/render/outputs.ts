import { createHash } from "node:crypto";
import { UrlAssets, urlOfOutput, type UrlTarget } from "@decant/core";
import type { AssetInfo, Chunk, Compilation, Compiler, NormalModule, sources } from "webpack";
import type { Site } from "../site";
import type { SiteFile } from "../site-page";

type Sources = Map<string, sources.Source>;

/** In watch mode webpack writes a file again unless it is handed the very same source. */
const latestSources = new WeakMap<Compiler, Sources>();

/** The files that pages point at, followed through minimizers and real content hashes. */
export class Outputs {
  /** Files that some page links, and files that some page holds inline. */
  readonly linked = new Set<string>();
  readonly inlined = new Set<string>();
  private readonly compilation: Compilation;
  private readonly chunksBySource = new Map<string, Chunk[]>();
  private readonly integrities = new Map<string, string>();
  private readonly sources: Sources = new Map();
  private readonly earlier?: Sources;
  private renamed?: Map<unknown, string>;

  constructor(private readonly site: Site) {
    this.compilation = site.compilation;
    this.earlier = latestSources.get(site.compilation.compiler);
    latestSources.set(site.compilation.compiler, this.sources);
  }

  /** Call it before modules are concatenated, when each still has its chunks. */
  notePreloadedModules(): void {
    const { modules, chunkGraph } = this.compilation;
    const targets = this.site.pages.all.flatMap((page) => [...page.targets.values()]);
    const sources = new Set(
      targets.flatMap((target) => (target.kind === "preload" ? [target.source] : [])),
    );
    for (const module of sources.size > 0 ? modules : []) {
      const source = (module as NormalModule).resourceResolveData?.path || "";
      if (!sources.has(source) || !module.type.startsWith("javascript/")) continue;
      this.chunksBySource.set(source, [
        ...this.chunksOf(source),
        ...chunkGraph.getModuleChunks(module),
      ]);
    }
  }

  chunksOf(source: string): Chunk[] {
    return this.chunksBySource.get(source) ?? [];
  }

  /** Emits all but pages and copies, early enough for other plugins to optimize and hash them. */
  emitFiles(): void {
    const { compilation, site } = this;
    const assets = UrlAssets.of(compilation);
    const targets = new Set<UrlTarget | undefined>();
    for (const dependency of site.assets()) targets.add(assets.targetOf(dependency));
    for (const target of targets) {
      if (!target) continue;
      assets.emit(target);
      for (const { name } of target.files) this.follow(name);
    }
    for (const manifest of site.manifests.values()) {
      manifest.render();
      this.emit(manifest.file, {});
    }
    // They are as small as is safe: a minimizer would rename what old code reads by name.
    for (const script of site.scripts.files.values()) this.emit(script, { minimized: true });
  }

  emit({ name, content, contenthash }: SiteFile, info: AssetInfo): void {
    const { compiler } = this.compilation;
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    const earlier = this.earlier?.get(name);
    const source = earlier?.buffer().equals(bytes)
      ? earlier
      : new compiler.webpack.sources.RawSource(bytes);
    if (compiler.watchMode) this.sources.set(name, source);
    const hashed = contenthash && { contenthash, immutable: true };
    this.compilation.emitAsset(name, source, { ...info, ...hashed });
    this.follow(name);
  }

  /** What a file that was emitted as `name` is called now. */
  nameNow(name: string): string {
    const { assets, assetsInfo } = this.compilation;
    if (name in assets) return name;
    this.renamed ??= new Map(Array.from(assetsInfo, ([now, info]) => [info.firstName, now]));
    return this.renamed.get(name) ?? name;
  }

  /** An asset's URL; with `isPublic`, the part after the public path. */
  urlOf({ url, files: [file] }: UrlTarget): string {
    const now = file && this.nameNow(file.name);
    return now && now !== file.name
      ? url.replace(urlOfOutput(file.name), () => urlOfOutput(now))
      : url;
  }

  bytesOf(name: string): Buffer | undefined {
    return this.compilation.assets[name]?.buffer();
  }

  integrityOf(name: string, algorithm: string): string | undefined {
    const key = `${algorithm} ${name}`;
    const bytes = this.integrities.has(key) ? undefined : this.bytesOf(name);
    if (bytes)
      this.integrities.set(
        key,
        `${algorithm}-${createHash(algorithm).update(bytes).digest("base64")}`,
      );
    return this.integrities.get(key);
  }

  /** webpack keeps an asset's info when it renames it, and keeps no other record. */
  private follow(name: string): void {
    const info = this.compilation.assetsInfo.get(name);
    if (info?.contenthash) this.compilation.assetsInfo.set(name, { ...info, firstName: name });
  }
}
