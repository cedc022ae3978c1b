import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { hasFile, isFolder } from "../project/files";

/**
 * The files that a build wrote: the hash of each name, and the hash of that file's content. The
 * record lies in the output and may be deployed with it, so it must not give unlisted URLs away.
 */
export type OutputRecord = Map<string, string>;

export const RECORD_NAME = ".decant-output.json";
/** A build writes here, inside the output folder, so that a rename can move each file into place. */
export const STAGING_NAME = ".decant-staging";

/** A video is told by its size and its start, so that a build does not read gigabytes again. */
const HASHED_BYTES = 4 * 2 ** 20;

const hashOf = (data: string | Buffer): string =>
  createHash("sha256").update(data).digest("hex").slice(0, 16);

export const keyOf = (name: string): string => hashOf(name);

export function fingerprintOf(file: string): string {
  const descriptor = fs.openSync(file, "r");
  try {
    const { size } = fs.fstatSync(descriptor);
    const start = Buffer.alloc(Math.min(size, HASHED_BYTES));
    fs.readSync(descriptor, start);
    return hashOf(`${size} ${hashOf(start)}`);
  } finally {
    fs.closeSync(descriptor);
  }
}

export const isOwnOutput = (folder: string): boolean => hasFile(folder, RECORD_NAME);

export const isEmptyOutput = (folder: string): boolean =>
  !isFolder(folder) ||
  fs.readdirSync(folder).every((name) => [STAGING_NAME, ".gitkeep", ".DS_Store"].includes(name));

/** A record that is missing or damaged lists nothing, so nothing is deleted on its word. */
export function readRecord(folder: string): OutputRecord {
  try {
    const text = fs.readFileSync(path.join(folder, RECORD_NAME), "utf8");
    const { version, files } = JSON.parse(text) as { version: number; files: object };
    return new Map(version === 1 ? Object.entries(files) : []);
  } catch {
    return new Map();
  }
}

export function writeRecord(folder: string, record: OutputRecord): void {
  const files = Object.fromEntries([...record].sort());
  const staged = path.join(folder, STAGING_NAME, RECORD_NAME);
  fs.writeFileSync(staged, `${JSON.stringify({ version: 1, files }, null, 2)}\n`);
  fs.renameSync(staged, path.join(folder, RECORD_NAME));
}
