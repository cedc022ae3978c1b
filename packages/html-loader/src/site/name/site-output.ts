import { isAscii } from "node:buffer";
import { buildContractOf, contractOf, filesOfChunks, memoize, UrlAssets } from "@decant/core";
import type { Chunk } from "webpack";
import { ANY_ELEMENT } from "../../policy/white-space-rules";
import type { BuiltSite } from "../entries/built-site";
import type {
  AssetRequest,
  ClassicScript,
  EntryRequest,
  Page,
  WebManifest,
} from "../discover/site-graph";
import { preformattedInSite } from "../minify/white-space";
import type { HtmlEntryPluginOptions } from "../options";
import { fingerprintOf } from "./page-fingerprint";
import { namePage } from "./pages";
import { hasRelativeUrls, publicPathOfFile } from "./public-path";
import type { SiteNames } from "./site-names";

const DEFAULT_INLINE_LIMIT = 4096;

/** A chunk is the same object in every answer that has it. */
export interface OutputChunk {
  readonly id: Chunk["id"];
  readonly scripts: readonly string[];
  readonly stylesheets: readonly string[];
  readonly isOnlyInitial: boolean;
}

export interface OutputAsset {
  /** With `isPublic`, the part after the public path. */
  readonly url: string;
  readonly isPublic: boolean;
  /** Nothing if it has no file, as a data URL has not. */
  readonly name?: string;
  /** The file for a page that cannot use the data URL. */
  readonly notInlined?: string;
}

export interface OutputSettings extends Pick<
  HtmlEntryPluginOptions,
  "integrity" | "hints" | "siteUrl"
> {
  readonly basePath: string;
  readonly isServed: boolean;
  readonly isMirror: boolean;
  /** A URL that starts with "/" still does after the build. */
  readonly keepsRootUrls: boolean;
  readonly isModuleOutput: boolean;
  readonly hasRelativeUrls: boolean;
}

export interface MirroredNames {
  readonly own: string;
  readonly hashed?: string;
  /** It is a sheet that went through the rules, and whose output takes the name `own`. */
  readonly isReplaced: boolean;
}

/** All that a page may ask about the build. Each question has one subject at most. */
export interface SiteOutput {
  settings(): OutputSettings;
  /** Where a page lands. A content hash in the name is not the final one. */
  page(page: Page): { name: string; hasHash: boolean };
  /** What goes before an output name in a URL that stands in the output file `from`. */
  publicPath(from: string): string;
  /** Nothing if the request is no asset, has failed, or is one that the config ignores. */
  asset(request: AssetRequest | EntryRequest): OutputAsset | undefined;
  /** Nothing if the rules have made an asset of it. `own` is the chunk that its tag loads. */
  entry(request: EntryRequest): { own: OutputChunk; chunks: OutputChunk[] } | undefined;
  /** The scripts and stylesheets that an entry may load later. */
  lazyFiles(request: EntryRequest): string[];
  /** The images and fonts of an entry's chunks that have CSS. */
  filesNamedByCss(request: EntryRequest): string[];
  /** The chunks whose whole CSS is in a linked stylesheet: an entry, or a mirrored file. */
  includedChunks(stylesheet: EntryRequest | string): OutputChunk[];
  /** The chunks of a development server's client. */
  liveChunks(): OutputChunk[] | undefined;
  /** What that client tells a page's versions apart by. */
  fingerprint(page: Page): string;
  script(script: ClassicScript): string;
  manifest(manifest: WebManifest): string;
  mirrored(file: string): MirroredNames | undefined;
  /** What holds a preloaded file: a classic script, or else some chunks. */
  preloaded(file: string): {
    script?: { name: string; hasNativeImport: boolean };
    chunks: OutputChunk[];
  };
  /** The text of an output file, if the `inline` option would have it in the page. */
  inlineText(name: string): string | undefined;
  /** The elements whose white space may show. */
  preformatted(): string[];
  isAscii(name: string): boolean;
  sha256(name: string): string | undefined;
  sha384(name: string): string | undefined;
  sha512(name: string): string | undefined;
}

export function siteOutputOf(site: BuiltSite, names: SiteNames): SiteOutput {
  const { compilation, options, graph, mirror, build } = site;
  const { files } = names;
  const describe = memoize((chunk: Chunk): OutputChunk => ({
    id: chunk.id,
    scripts: filesOfChunks(compilation, [chunk], "js"),
    stylesheets: filesOfChunks(compilation, [chunk], "css"),
    isOnlyInitial: chunk.isOnlyInitial(),
  }));
  const chunksOf = (entryName: string | undefined): Chunk[] =>
    entryName === undefined ? [] : compilation.entrypoints.get(entryName)!.chunks;
  const nameOf = (request: EntryRequest): string | undefined => build.entries.get(request)?.name;
  const scriptName = (script: ClassicScript): string =>
    files.nameOf(names.scripts.get(script)!.name);

  const questions: SiteOutput = {
    settings: () => ({
      ...{ integrity: options.integrity, hints: options.hints, siteUrl: options.siteUrl },
      ...{ basePath: graph.basePath, isServed: graph.isServed, isMirror: mirror !== undefined },
      keepsRootUrls: Boolean(mirror ?? contractOf(compilation.compiler).project),
      isModuleOutput: Boolean(compilation.outputOptions.module),
      hasRelativeUrls: hasRelativeUrls(compilation),
    }),
    page(page) {
      const { name, contenthash } = namePage(site, page);
      return { name, hasHash: Boolean(contenthash) };
    },
    publicPath: (from) => publicPathOfFile(compilation, from),
    asset(request) {
      const dependency = build.assets.get(request);
      const target = dependency && UrlAssets.of(compilation).targetOf(dependency);
      if (!target) return undefined;
      const [first] = target.files;
      return {
        url: files.urlOf(target),
        isPublic: target.isPublic,
        name: first && files.nameOf(first.name),
        notInlined: names.notInlined.get(dependency)?.name,
      };
    },
    entry(request) {
      const name = nameOf(request);
      if (name === undefined) return undefined;
      const entry = compilation.entrypoints.get(name)!;
      return { own: describe(entry.getEntrypointChunk()), chunks: entry.chunks.map(describe) };
    },
    lazyFiles: (request) =>
      chunksOf(nameOf(request))
        .flatMap((chunk) => Array.from(chunk.getAllAsyncChunks(), describe))
        .flatMap(({ scripts, stylesheets }) => [...scripts, ...stylesheets]),
    filesNamedByCss: (request) =>
      chunksOf(nameOf(request))
        .filter((chunk) => describe(chunk).stylesheets.length > 0)
        .flatMap((chunk) => [...chunk.auxiliaryFiles]),
    includedChunks(stylesheet) {
      const name = typeof stylesheet === "string" ? stylesheet : nameOf(stylesheet);
      return (buildContractOf(compilation).includedChunks?.get(name ?? "") ?? []).map(describe);
    },
    fingerprint: (page) => fingerprintOf(site, page),
    liveChunks: () => (build.liveEntry ? chunksOf(build.liveEntry).map(describe) : undefined),
    script: scriptName,
    manifest: (manifest) => names.manifests.get(manifest)!.name,
    mirrored(file) {
      const found = mirror?.files.get(file);
      if (!found) return undefined;
      const isReplaced = names.compiledSheets.has(file) && mirror!.keepsName(file);
      return { own: found.own.place, hashed: found.hashed?.place, isReplaced };
    },
    preloaded(file) {
      const script = graph.scripts.find((each) => each.file === file);
      return {
        script: script && { name: scriptName(script), hasNativeImport: script.hasNativeImport },
        chunks: (names.preloadedChunks.get(file) ?? []).map(describe),
      };
    },
    inlineText(name) {
      const { inline } = options;
      // Hot updates swap links, so nothing is inlined under a development server.
      const bytes = inline && !graph.isServed ? files.bytesOf(name) : undefined;
      const limit = inline === true ? DEFAULT_INLINE_LIMIT : Number(inline);
      return bytes && bytes.length < limit ? bytes.toString() : undefined;
    },
    // A hot update may bring any CSS, and leaves the page as it is.
    preformatted: () =>
      graph.isServed ? [ANY_ELEMENT] : preformattedInSite(compilation, site.policy),
    isAscii: (name) => isAscii(files.bytesOf(name) ?? Buffer.of()),
    sha256: (name) => files.integrityOf(name, "sha256"),
    sha384: (name) => files.integrityOf(name, "sha384"),
    sha512: (name) => files.integrityOf(name, "sha512"),
  };
  // Most pages of a site ask about the same files.
  const remembered = Object.entries(questions).map(([name, ask]) => [name, memoize(ask)]);
  return Object.fromEntries(remembered) as SiteOutput;
}
