import type { LocalUrl, Location, Span } from "@decant/core";
import type { NormalModule } from "webpack";
import { locationIn } from "../../html/origins";
import type { ScriptFacts } from "../../script";
import type { PageAnalysis, PageHole } from "../analyze/page-analysis";
import type { DiskFile } from "../resolve/disk-file";
import type { Scopes } from "../resolve/import-map";
import type { Refusal } from "../resolve/publishing";

/** A stylesheet or a script that webpack builds as an entry: one for each, whoever names it. */
export interface EntryRequest {
  readonly kind: "stylesheet" | "classic" | "module";
  readonly request: string;
  readonly context: string;
  /** The file that gives it its name. */
  readonly file: string;
  readonly importMap?: ImportMap;
}

/** An image, a font or a video, which goes through the rules as `new URL()` does. */
export interface AssetRequest {
  readonly request: string;
  readonly context: string;
  readonly issuer: string;
}

/** The encoding of a page, as its scripts and stylesheets inherit it. */
export interface InheritedEncoding {
  /** Nothing if the page leaves it to the server or the browser. */
  readonly name?: string;
  readonly isGuess?: boolean;
}

/** A script or a stylesheet, decoded as a browser would decode it for its page. */
export interface SourceText {
  readonly file: string;
  readonly text: string;
  /** Its bytes would mean other characters to a page that leaves as UTF-8. */
  readonly isRecoded: boolean;
  /** Written as UTF-8, it needs a byte-order mark to be read as that by any page. */
  readonly needsMark: boolean;
  /** The encoding that the sheets which it imports inherit. */
  readonly handedOn: InheritedEncoding;
}

export interface ScriptSource extends SourceText {
  readonly facts: ScriptFacts;
}

/** A URL that leads to no file. */
export interface DeadUrl {
  readonly url: string;
  readonly folder: string;
  readonly at: Location;
  readonly remedy?: string;
}

/** The modules that one script imports, at any depth, as a browser would find them. */
export interface ModuleGraph {
  readonly modules: readonly ScriptSource[];
  /** Those that are imported statically, which load before the script runs. */
  readonly staticImports: readonly { file: string; query: string }[];
  /** Imported with a `type`, as JSON or CSS. */
  readonly dataFiles: readonly string[];
  readonly deadImports: readonly DeadUrl[];
  /** Whether any of it is more than a browser can run, and a bundler can do better. */
  readonly needsBundler: boolean;
  /** Plain JavaScript that imports a package which is not installed. Nothing can run it. */
  readonly lacksPackage: boolean;
}

/** A URL in a stylesheet. The span is the hole to fill. */
export interface SheetReference extends Span {
  readonly written: string;
  readonly url: LocalUrl;
  readonly quote: string;
  readonly isImport: boolean;
  /** Nothing if it leads to no file, or to one that only the sheet that uses it can tell. */
  readonly file?: string;
  readonly isDead: boolean;
}

export interface SheetSource extends SourceText {
  readonly references: readonly SheetReference[];
  /** Whether it names something that only webpack can find or compile. */
  readonly needsBundler: boolean;
}

/** A script that is emitted on its own and not bundled, so that its globals stay global. */
export interface ClassicScript {
  readonly file: string;
  readonly source: ScriptSource;
  /** What is written for it, unless it is minified. */
  readonly content: Buffer | string;
  /** The file names that it spells out. */
  readonly mentions: readonly string[];
  /** It has an `import()` that is left to the browser, which resolves it from the script's URL. */
  readonly hasNativeImport: boolean;
}

export interface WebManifest {
  readonly file: string;
  readonly text: string;
  /** The images, by their URL as written. */
  readonly images: ReadonlyMap<string, AssetRequest | CopiedFile>;
}

/** A file that is emitted with no module behind it, and whose name has no template. */
export interface CopiedFile extends DiskFile {
  /** Its name in the output. */
  readonly place: string;
  /** What is written in the place of the file's own bytes. */
  readonly content?: string;
  /** The hash in `place`, if there is one. */
  readonly contenthash?: string;
}

/** A page's import maps, merged, with paths in place of local URLs. */
export interface ImportMap {
  /** Equal for equal maps, on any machine. */
  readonly id: string;
  readonly scopes: Scopes;
  /** The query of each address that has one, by its path. */
  readonly queries: ReadonlyMap<string, string>;
}

/** A file that `mirror` keeps at its URL, with what was read of it and of the files that it loads. */
export interface MirroredTarget {
  readonly kind: "mirrored";
  readonly file: string;
  readonly script?: ScriptSource;
  readonly sheets?: readonly SheetSource[];
  readonly modules?: ModuleGraph;
}

/** What a hole names. */
export type Target =
  | MirroredTarget
  | { readonly kind: "asset"; readonly asset: AssetRequest }
  | { readonly kind: "entry"; readonly entry: EntryRequest }
  /** `importer` is the entry that loads the modules behind the script's calls of `import()`. */
  | { readonly kind: "script"; readonly script: ClassicScript; readonly importer?: EntryRequest }
  /** Inline code that stays in the page, as `text`. */
  | {
      readonly kind: "code";
      readonly text: string;
      readonly importer?: EntryRequest;
      readonly modules?: ModuleGraph;
    }
  | { readonly kind: "manifest"; readonly manifest: WebManifest }
  | { readonly kind: "page"; readonly file: string }
  | { readonly kind: "copy"; readonly copy: CopiedFile }
  /** A preloaded script. It is copied, unless a tag or an import loads it too. */
  | { readonly kind: "preload"; readonly copy: CopiedFile }
  | { readonly kind: "missing"; readonly cause?: Error }
  /** A link to no file, which may well be meant for the server. */
  | { readonly kind: "dead-link" }
  | { readonly kind: "refused"; readonly file: string; readonly refusal: Refusal };

/** A page as it is found, before its URLs are followed. */
export interface FoundPage {
  readonly module: NormalModule;
  readonly analysis: PageAnalysis;
  /** The source file. */
  readonly file: string;
  /** `[name]`: an entry's name, or the path from the site's root with no extension. */
  readonly name: string;
  readonly extension: string;
  readonly isEntry: boolean;
}

export interface Page extends FoundPage {
  /** In the order of the text. A hole with no target stays as written. */
  readonly targets: ReadonlyMap<PageHole, Target>;
  /** The same without the assets, which are most of them, and which few steps have to look at. */
  readonly nonAssets: ReadonlyMap<PageHole, Target>;
  readonly importMap?: ImportMap;
}

export interface LeftOut {
  readonly file: string;
  readonly reason: string;
  /** It would be published if something named it. */
  readonly isInDoubt?: boolean;
}

/** A site's pages and all that they name. Every list is in an order that no timing can change. */
export interface SiteGraph {
  readonly root: string;
  readonly basePath: string;
  readonly isServed: boolean;
  readonly pages: readonly Page[];
  /** The files that pages include. */
  readonly partials: ReadonlySet<string>;
  /** The files of pages that failed to build. Their source must not be published in their place. */
  readonly failedPages: ReadonlySet<string>;
  readonly entries: readonly EntryRequest[];
  readonly assets: readonly AssetRequest[];
  readonly scripts: readonly ClassicScript[];
  readonly manifests: readonly WebManifest[];
  /** The files that pages name, and that are copied as they are. */
  readonly linkedFiles: readonly CopiedFile[];
  /** The scripts that pages preload. Each is copied, unless a tag or an import loads it too. */
  readonly preloads: readonly CopiedFile[];
  /** The files whose names were found in scripts. */
  readonly guessed: readonly CopiedFile[];
  readonly publicFiles: readonly CopiedFile[];
  readonly leftOut: readonly LeftOut[];
}

/** The part of the graph that comes of following the pages' URLs. */
export type FollowedPages = Omit<
  SiteGraph,
  "root" | "basePath" | "isServed" | "partials" | "failedPages" | "publicFiles"
>;

export function locationOf(
  { module, analysis }: FoundPage,
  { offset }: { offset: number },
): Location {
  return locationIn(analysis.origins, String(module.originalSource()!.source()), offset);
}

export function entryOf(target: Target): EntryRequest | undefined {
  if (target.kind === "entry") return target.entry;
  return "importer" in target ? target.importer : undefined;
}

/** The entries that a page loads, each with the hole that asks for it, in the order of the text. */
export function entriesOf({ nonAssets }: Page): [PageHole, EntryRequest][] {
  const entries: [PageHole, EntryRequest][] = [];
  for (const [hole, target] of nonAssets) {
    const entry = entryOf(target);
    if (entry) entries.push([hole, entry]);
  }
  return entries;
}

/** The script files that a browser runs as they are for a target: its own, and those that it imports. */
export function unbundledScriptsOf(target: Target): ScriptSource[] {
  if (target.kind !== "mirrored" && target.kind !== "code") return [];
  const own = target.kind === "mirrored" && target.script ? [target.script] : [];
  return [...own, ...(target.modules?.modules ?? [])];
}
