import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { hashOf, OUTPUT_RECORD_NAME } from "@decant/core";

/**
 * The files that builds wrote: for the hash of each name, the fingerprints that the file may have.
 * There are two while a build replaces it. The record lies in the output and may be deployed with
 * it, so it must not give unlisted URLs away.
 */
export type OutputRecord = Map<string, readonly string[]>;

export interface StoredRecord {
  files: OutputRecord;
  /** For version 1 of the format: when it was written. */
  version1Time?: number;
}

/** Version 1 has one fingerprint for each file, of its size and of this much of its start. */
const HASHED_BY_VERSION_1 = 4 * 2 ** 20;
/** The coarsest clock of a common file system. */
const CLOCK_STEP_MS = 2000;

const piece = Buffer.allocUnsafe(2 ** 20);

export const keyOf = (name: string): string => hashOf(name, 16);

export function fingerprintOf(file: string, hashedBytes = Infinity): string {
  const descriptor = fs.openSync(file, "r");
  try {
    const hash = createHash("sha256");
    for (let left = hashedBytes; left > 0;) {
      const length = fs.readSync(descriptor, piece, 0, Math.min(left, piece.length), null);
      hash.update(piece.subarray(0, length));
      left = length === 0 ? 0 : left - length;
    }
    return keyOf(`${fs.fstatSync(descriptor).size} ${hash.digest("hex").slice(0, 16)}`);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Whether the output's file `name`, which has this `fingerprint`, is as a build left it. */
export function isAsRecorded(
  { files, version1Time }: StoredRecord,
  { name, file, fingerprint }: { name: string; file: string; fingerprint: string },
): boolean {
  const recorded = files.get(keyOf(name)) ?? [];
  if (recorded.includes(fingerprint)) return true;
  // Only a large file's time can tell of an edit to the part that version 1 did not hash.
  if (version1Time === undefined) return false;
  const isOlder = fs.statSync(file).mtimeMs <= version1Time + CLOCK_STEP_MS;
  return isOlder && recorded.includes(fingerprintOf(file, HASHED_BY_VERSION_1));
}

/** A record that is missing or damaged lists nothing, so nothing is deleted on its word. */
export function readRecord(folder: string): StoredRecord {
  const file = path.join(folder, OUTPUT_RECORD_NAME);
  try {
    const { version, files } = JSON.parse(fs.readFileSync(file, "utf8")) as {
      version: number;
      files: Record<string, string | string[]>;
    };
    const entries = version === 1 || version === 2 ? Object.entries(files) : [];
    return {
      files: new Map(entries.map(([key, fingerprints]) => [key, [fingerprints].flat()])),
      version1Time: version === 1 ? fs.statSync(file).mtimeMs : undefined,
    };
  } catch {
    return { files: new Map() };
  }
}

export function textOfRecord(record: OutputRecord): string {
  const entries = [...record].sort().map(([key, all]) => [key, all.length === 1 ? all[0] : all]);
  return `${JSON.stringify({ version: 2, files: Object.fromEntries(entries) }, null, 2)}\n`;
}
