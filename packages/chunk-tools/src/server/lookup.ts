import path from "node:path";
import { fileURLToPath } from "node:url";
import { diagnose } from "../diagnostics";
import {
  type ChunkManifest,
  type FileSet,
  MANIFEST_VERSION,
  type SplitPoint,
} from "../manifest/format";
import { nameOfFile } from "../module-name";

/** Names may come from a request, and "constructor" is in every object. */
export function own<Value>(record: Record<string, Value>, key: string): Value | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

export function checkManifest(manifest: Partial<ChunkManifest> | undefined): void {
  if (manifest?.version === MANIFEST_VERSION && manifest.entries && manifest.modules) return;
  const isOtherVersion =
    typeof manifest?.version === "number" && manifest.version !== MANIFEST_VERSION;
  const found = isOtherVersion ? `version ${manifest.version}` : "something else";
  throw diagnose("DECANT_MANIFEST_UNREADABLE", { found, expected: MANIFEST_VERSION });
}

export function findEntry({ entries }: ChunkManifest, name: string): FileSet {
  const files = own(entries, name);
  if (files) return files;
  throw diagnose("DECANT_ENTRY_UNKNOWN", { name, known: Object.keys(entries), asker: "addEntry" });
}

export function findModule({ modules }: ChunkManifest, name: string, root?: string): SplitPoint[] {
  const file = name.startsWith("file:") ? fileURLToPath(name) : name;
  const isNameable = root !== undefined || !path.isAbsolute(file);
  const splits = isNameable && own(modules, nameOfFile(path.resolve(root ?? "."), file));
  if (splits) return splits;
  throw diagnose("DECANT_SPLIT_MODULE_UNKNOWN", { name, known: Object.keys(modules) });
}

export function findSplit(splits: SplitPoint[], name: string, nth: number | string): FileSet {
  const files =
    typeof nth === "number"
      ? splits[nth]
      : (splits.find(({ requests }) => requests.includes(nth)) ??
        splits.map(({ choices = {} }) => own(choices, nth)).find(Boolean));
  if (files) return files;
  const known = splits.map(
    ({ requests, choices = {} }, index) =>
      `${index}: ${[...requests, ...Object.keys(choices)].join(", ")}`,
  );
  throw diagnose("DECANT_SPLIT_UNKNOWN", { name, known, split: JSON.stringify(nth) });
}
