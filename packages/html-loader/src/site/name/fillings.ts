import { isConditional, type PageHole } from "../analyze/page-analysis";
import { entriesOf, type EntryRequest, type Page, type Target } from "../discover/site-graph";
import type { LoadedFiles } from "./loaded-files";
import type { Filling, LoadedFile } from "./page-input";
import { refusesDataUrl } from "./site-names";
import type { OutputAsset, OutputChunk, SiteOutput } from "./site-output";

/** Works out what goes into each hole of one page. */
export class Fillings {
  constructor(
    private readonly output: SiteOutput,
    private readonly page: Page,
    private readonly loaded: LoadedFiles,
  ) {}

  of(hole: PageHole, target: Target): Filling | undefined {
    const { loaded, output } = this;
    // A classic script may read the query of its own URL.
    const { query } = hole.url;
    switch (target.kind) {
      case "asset":
        return this.asset(hole, output.asset(target.asset));
      case "entry":
        return this.entry(hole, target.entry);
      case "script": {
        const name = output.script(target.script);
        const file = target.script.hasNativeImport
          ? { ...loaded.linked(name, hole), needsOwnOrigin: true }
          : loaded.linkedOrInlined(name, hole);
        return { kind: "file", file, query };
      }
      case "manifest": {
        const name = output.manifest(target.manifest);
        // `start_url` and `scope` count from the manifest's URL, and must be of the page's origin.
        const isBesidePage = output.mirrored(target.manifest.file) !== undefined;
        const file = { ...loaded.linked(name, hole), needsOwnOrigin: true, isBesidePage };
        return { kind: "file", file, query };
      }
      case "mirrored":
        return {
          kind: "file",
          file: this.mirrored(target.file, hole),
          query,
          includedChunks: this.lazyChunksIn(hole),
        };
      case "preload":
        return this.preload(hole, target.copy.file) ?? { kind: "link", name: target.copy.place };
      case "copy":
        return { kind: "link", name: target.copy.place };
      case "code":
        return { kind: "code", text: target.text };
      default:
        return undefined;
    }
  }

  /** A file that a script may know by its name is never inlined, as its tag would be gone. */
  mirrored(source: string, hole?: PageHole): LoadedFile {
    const { own, hashed } = this.output.mirrored(source)!;
    const mayInline =
      hashed && hole?.tag && hole.role !== "asset" && hole.role !== "script-preload";
    const name = hashed ?? own;
    const file = mayInline
      ? this.loaded.linkedOrInlined(name, hole)
      : this.loaded.linked(name, hole);
    return { ...file, isBesidePage: true };
  }

  chunksOf(request: EntryRequest): readonly OutputChunk[] {
    return this.output.entry(request)?.chunks ?? [];
  }

  private asset(hole: PageHole, asset: OutputAsset | undefined): Filling | undefined {
    if (!asset) return undefined;
    const own = refusesDataUrl(hole) ? asset.notInlined : undefined;
    const name = own ?? asset.name;
    if (name && (own || hole.needsOwnOrigin)) {
      return { kind: "file", file: { name, needsOwnOrigin: hole.needsOwnOrigin }, query: "" };
    }
    const integrity = hole.tag && name ? this.loaded.linked(name, hole).integrity : undefined;
    return { kind: "asset", url: asset.url, isPublic: asset.isPublic, integrity };
  }

  private entry(hole: PageHole, request: EntryRequest): Filling | undefined {
    const { loaded, output } = this;
    const own = output.entry(request)?.own;
    if (!own) return this.asset(hole, output.asset(request));
    if (request.kind !== "stylesheet") return this.bundle(hole, request, own);
    const [name] = own.stylesheets;
    if (!name) return undefined;
    const includedChunks = this.lazyChunksIn(hole);
    const mirrored = output.mirrored(request.file);
    if (mirrored?.isReplaced) {
      const file = { ...loaded.linked(name, hole), name: mirrored.own, isBesidePage: true };
      return { kind: "file", file, query: hole.url.query, includedChunks };
    }
    return { kind: "file", file: loaded.linkedOrInlined(name, hole), query: "", includedChunks };
  }

  /** The chunks whose CSS the page has once the link at `hole` has loaded. */
  private chunksIn(hole: PageHole): readonly OutputChunk[] {
    if (hole.role !== "stylesheet" || isConditional(hole.tag)) return [];
    const target = this.page.targets.get(hole)!;
    if (target.kind === "entry") return this.output.includedChunks(target.entry);
    return target.kind === "mirrored" ? this.output.includedChunks(target.file) : [];
  }

  private lazyChunksIn(hole: PageHole): unknown[] {
    return this.chunksIn(hole).flatMap((chunk) => (chunk.isOnlyInitial ? [] : [chunk.id]));
  }

  private bundle(hole: PageHole, request: EntryRequest, own: OutputChunk): Filling {
    const { loaded } = this;
    const entries = entriesOf(this.page);
    const included = [...this.page.nonAssets.keys()].flatMap((each) => this.chunksIn(each));
    const chunks = this.chunksOf(request).map((chunk) => {
      const files = loaded.ofChunk(chunk, hole, own);
      return included.includes(chunk) ? { ...files, stylesheets: [] } : files;
    });
    const [name] = own.scripts;
    if (!name) return { kind: "bundle", chunks };
    // Two tags for one module run it once, but two inline copies of it would each run.
    const isRepeated = entries.filter(([, other]) => other === request).length > 1;
    const file = isRepeated ? loaded.linked(name, hole) : loaded.linkedOrInlined(name, hole);
    return {
      kind: "bundle",
      file: request.kind === "classic" ? loaded.withCharset(file) : file,
      chunks,
    };
  }

  /** Points at the output file that holds a preloaded script: one that this page loads, if any. */
  private preload(hole: PageHole, source: string): Filling | undefined {
    const { query } = hole.url;
    const { script, chunks: holders } = this.output.preloaded(source);
    if (script) {
      const file = this.loaded.linked(script.name, hole);
      return { kind: "file", file: { ...file, needsOwnOrigin: script.hasNativeImport }, query };
    }
    const own = entriesOf(this.page).flatMap(([, request]) => this.chunksOf(request));
    const isMirrored = this.output.mirrored(source) !== undefined;
    const chunk =
      holders.find((holder) => own.includes(holder)) ?? (isMirrored ? undefined : holders[0]);
    const name = chunk?.scripts[0];
    if (name) return { kind: "file", file: this.loaded.linked(name, hole), query: "" };
    return isMirrored ? { kind: "file", file: this.mirrored(source, hole), query } : undefined;
  }
}
