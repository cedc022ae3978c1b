import { UrlAssets, type UrlDependency, type UrlTarget } from "@decant/core";
import type { Chunk, Compilation, Entrypoint, Module } from "webpack";
import type { Policy } from "../../policy";
import type {
  AssetRequest,
  ClassicScript,
  EntryRequest,
  SiteGraph,
  Target,
} from "../discover/site-graph";
import type { Mirror } from "../mirror";
import type { HtmlEntryPluginOptions } from "../options";

export interface BuiltEntry {
  readonly name: string;
  /** Nothing if its request failed, which webpack reports. */
  readonly module?: Module;
}

/** What webpack made of a site's requests. */
export interface SiteBuild {
  readonly entries: ReadonlyMap<EntryRequest, BuiltEntry>;
  /** Under a development server, the entry that holds its client and the runtime of all others. */
  readonly liveEntry?: string;
  /** The `[name]`s that a script may not have, in lower case. */
  readonly takenNames: ReadonlySet<string>;
  /** Each asset, and each stylesheet that the rules made an asset of, with extract-loader for one. */
  readonly assets: ReadonlyMap<AssetRequest | EntryRequest, UrlDependency>;
}

/** A site once its modules are built: what the phases that run while webpack seals work from. */
export interface BuiltSite {
  readonly compilation: Compilation;
  readonly options: HtmlEntryPluginOptions;
  readonly graph: SiteGraph;
  readonly policy: Policy;
  readonly mirror?: Mirror;
  /** What is written for each of the graph's `scripts`. */
  readonly scripts: ReadonlyMap<ClassicScript, Buffer | string>;
  readonly build: SiteBuild;
}

/** The dependency behind a target that webpack built as an asset. */
export function dependencyOf({ build }: BuiltSite, target: Target): UrlDependency | undefined {
  if (target.kind === "asset") return build.assets.get(target.asset);
  return target.kind === "entry" ? build.assets.get(target.entry) : undefined;
}

/** The URL and the files of such a target, unless it failed or the config ignores it. */
export function assetOf(site: BuiltSite, target: Target): UrlTarget | undefined {
  const dependency = dependencyOf(site, target);
  return dependency && UrlAssets.of(site.compilation).targetOf(dependency);
}

/** A test for the chunks that `chunkOf` gives for the entries of some kinds. Use it once there are chunks. */
export function entryChunkTest(
  { compilation, build }: BuiltSite,
  kinds: readonly EntryRequest["kind"][],
  chunkOf: (entry: Entrypoint) => Chunk | null,
): (chunk: Chunk) => boolean {
  let chunks: Set<Chunk | null> | undefined;
  return (chunk) => {
    chunks ??= new Set(
      [...build.entries]
        .filter(([{ kind }]) => kinds.includes(kind))
        .flatMap(([, { name }]) => compilation.entrypoints.get(name) ?? [])
        .map(chunkOf),
    );
    return chunks.has(chunk);
  };
}
