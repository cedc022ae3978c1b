import path from "node:path";
import { fileURLToPath } from "node:url";
import { diagnose } from "../diagnostics";
import { findDamage } from "../manifest/check";
import {
  type ChunkManifest,
  type EntryFiles,
  type FileSet,
  MANIFEST_VERSION,
  type SplitPoint,
} from "../manifest/format";
import { nameOfFile } from "../module-name";

/** Ignores inherited keys such as "constructor", since a name may come from an HTTP request. */
export function own<Value>(record: Record<string, Value>, key: string): Value | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

function describeDamage(manifest: unknown, way: string[]): string {
  const { version } = Object(manifest) as { version?: unknown };
  if (typeof manifest === "string" || Buffer.isBuffer(manifest)) return "text that is not parsed";
  if (typeof version !== "number") return "something else";
  if (version !== MANIFEST_VERSION) return `version ${version}`;
  return `one whose field \`${way.join(".")}\` is missing or has the wrong type`;
}

/** A server makes a collector for each request, and each manifest need be checked only once. */
const checked = new WeakSet<ChunkManifest>();

export function checkManifest(manifest: ChunkManifest): void {
  if (checked.has(manifest)) return;
  const way = findDamage(manifest);
  if (way) {
    const found = describeDamage(manifest, way);
    throw diagnose("DECANT_MANIFEST_UNREADABLE", { found, expected: MANIFEST_VERSION });
  }
  checked.add(manifest);
}

export function findEntry({ entries }: ChunkManifest, name: string): EntryFiles {
  const files = own(entries, name);
  if (files) return files;
  throw diagnose("DECANT_ENTRY_UNKNOWN", { name, known: Object.keys(entries), source: "addEntry" });
}

export function findModule({ modules }: ChunkManifest, name: string, root?: string): SplitPoint[] {
  const file = name.startsWith("file:") ? fileURLToPath(name) : name;
  const isNameable = root !== undefined || !path.isAbsolute(file);
  const splits = isNameable && own(modules, nameOfFile(path.resolve(root ?? "."), file));
  if (splits) return splits;
  throw diagnose("DECANT_SPLIT_MODULE_UNKNOWN", { name, known: Object.keys(modules) });
}

/** The files of a split point, or of one of its imports. */
export type SplitFiles = FileSet & Pick<SplitPoint, "publicPaths">;

function findRequest(splits: SplitPoint[], request: string): SplitFiles | undefined {
  const split =
    splits.find(({ requests }) => requests.includes(request)) ??
    splits.find(({ choices = {} }) => own(choices, request));
  if (!split) return undefined;
  const { byRequest = {}, choices = {}, publicPaths } = split;
  return { ...(own(byRequest, request) ?? own(choices, request) ?? split), publicPaths };
}

export function findSplit(splits: SplitPoint[], name: string, nth: number | string): SplitFiles {
  const files = typeof nth === "number" ? splits[nth] : findRequest(splits, nth);
  if (files) return files;
  const known = splits.map(
    ({ requests, choices = {} }, index) =>
      `${index}: ${[...requests, ...Object.keys(choices)].join(", ")}`,
  );
  throw diagnose("DECANT_SPLIT_UNKNOWN", { name, known, split: JSON.stringify(nth) });
}
