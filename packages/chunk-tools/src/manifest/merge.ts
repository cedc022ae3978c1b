// One manifest for several configs. These functions see only data.
import { isDeepStrictEqual } from "node:util";
import { sortedRecord } from "../sorted-record";
import type { ChunkManifest, ConfigRecord } from "./format";

/** One config, with the manifest that it would write alone. */
export type Part = ConfigRecord & { manifest: ChunkManifest };

export function partsOf({ configs, ...whole }: ChunkManifest): Part[] {
  // Earlier releases kept no record, so only the names of their entries are known.
  const entries = sortedRecord(Object.keys(whole.entries).map((name) => [name, ""]));
  return (configs ?? [{ entries }]).map((config) => ({ manifest: whole, ...config }));
}

/** Why one manifest cannot describe both parts, as a clause. */
export function obstacleBetween(a: Part, b: Part): string | undefined {
  const shared = Object.keys(a.manifest.entries).find((name) =>
    Object.hasOwn(b.manifest.entries, name),
  );
  if (shared !== undefined) return `this config has an entry "${shared}" too`;
  if (a.folder !== b.folder) return "this config has another `output.path`";
  if (a.manifest.module !== b.manifest.module) return "this config has another `output.module`";
  if (a.manifest.crossOrigin === b.manifest.crossOrigin) return undefined;
  return "this config has another `output.crossOriginLoading`";
}

/** The modules for whose split points the two parts have different files. */
export function disputedModules({ manifest: a }: Part, { manifest: b }: Part): string[] {
  return Object.keys(a.modules).filter(
    (name) =>
      Object.hasOwn(b.modules, name) && !isDeepStrictEqual(a.modules[name], b.modules[name]),
  );
}

/** The manifest with its public path stated on each entry and split point. */
function withOwnPublicPaths(manifest: ChunkManifest): ChunkManifest {
  const { publicPath } = manifest;
  const entries = Object.entries(manifest.entries);
  const publicPaths = sortedRecord(entries.map(([name]) => [name, publicPath]));
  return {
    ...manifest,
    entries: sortedRecord(entries.map(([name, files]) => [name, { publicPath, ...files }])),
    modules: sortedRecord(
      Object.entries(manifest.modules).map(([name, splits]) => [
        name,
        splits.map((split) => ({ publicPaths, ...split })),
      ]),
    ),
  };
}

/** Where parts have the same key, the last one counts. Otherwise their order makes no difference. */
export function mergeParts(parts: Part[]): ChunkManifest {
  const keyOf = ({ manifest }: Part): string => Object.keys(manifest.entries).join();
  const configs = parts.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
  const first = configs[0]!.manifest;
  const manifests = parts.map(({ manifest }) =>
    manifest.publicPath === first.publicPath ? manifest : withOwnPublicPaths(manifest),
  );
  const union = <Value>(
    read: (manifest: ChunkManifest) => Record<string, Value> | undefined,
  ): Record<string, Value> =>
    sortedRecord(new Map(manifests.flatMap((manifest) => Object.entries(read(manifest) ?? {}))));
  return {
    ...first,
    entries: union(({ entries }) => entries),
    modules: union(({ modules }) => modules),
    integrity: union(({ integrity }) => integrity),
    assets: union(({ assets }) => assets),
    ...(manifests.some(({ lazyRtl }) => lazyRtl) && { lazyRtl: union(({ lazyRtl }) => lazyRtl) }),
    configs,
  };
}
