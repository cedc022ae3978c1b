import path from "node:path";
import { hashOf, nameInContext } from "@decant/core";
import type { Compiler } from "webpack";
import { sortedRecord } from "../sorted-record";
import type { ConfigRecord } from "./format";

/** A compiler that writes a manifest, and the option `filename` that it has for that. */
export interface Writer {
  compiler: Compiler;
  filename: string;
}

const WRITERS = Symbol.for("@decant/chunk-tools/writers");

/**
 * The writers of all the configs in one array. A compiler has no link to the others, but webpack
 * makes them all in one go, so the list is complete by the next microtask. It is kept under a global
 * symbol until then, where other copies of this package find it too.
 */
export function joinWriters(writer: Writer): readonly Writer[] {
  const holder = globalThis as { [WRITERS]?: Writer[] };
  if (!holder[WRITERS]) queueMicrotask(() => delete holder[WRITERS]);
  holder[WRITERS] ??= [];
  holder[WRITERS].push(writer);
  return holder[WRITERS];
}

/** As for any asset, a query is no part of the file's name. */
export const fileIn = (folder: string, name: string): string =>
  path.join(folder, name.replace(/\?.*/s, ""));

export const manifestFileOf = ({ compiler, filename }: Writer): string =>
  fileIn(compiler.outputPath, filename);

/**
 * What tells a config from others, the same on every machine. A config that leaves its entries to
 * plugins is known by the names of those that were `built`.
 */
export async function describeConfig(writer: Writer, built: string[] = []): Promise<ConfigRecord> {
  const { context, options, outputPath } = writer.compiler;
  const { name, mode = "production", entry, target, output } = options;
  const stated = typeof entry === "function" ? await entry() : entry;
  const names = Object.keys(stated).length > 0 ? Object.keys(stated) : built;
  const digestOf = (requests: string[] = []): string => {
    const portable = requests.map((request) =>
      request
        .split("!")
        .map((part) => (path.isAbsolute(part) ? nameInContext(context, part) : part)),
    );
    return hashOf(JSON.stringify([portable, target, Boolean(output.module)])).slice(0, 8);
  };
  return {
    name,
    mode,
    folder: nameInContext(path.dirname(manifestFileOf(writer)), outputPath),
    entries: sortedRecord(names.map((key) => [key, digestOf(stated[key]?.import)])),
  };
}

/**
 * Whether two records can be of one config, before and after it gained or lost entries. A config
 * may build an entry from other sources in another mode, so across modes only the names count.
 */
export function isSameConfig(a: ConfigRecord, b: ConfigRecord): boolean {
  if (a.name !== undefined && b.name !== undefined && a.name !== b.name) return false;
  const [fewer, more] = [a, b]
    .map(({ entries }) => Object.entries(entries))
    .map((entries) => entries.map((entry) => (a.mode === b.mode ? entry.join() : entry[0])))
    .sort((one, other) => one.length - other.length);
  const all = new Set(more);
  return fewer!.length > 0 ? fewer!.every((entry) => all.has(entry)) : all.size === 0;
}
