import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { hashOf } from "../hash";
import { getOrInsert } from "../memoize";
import { cacheFolderOf } from "./folder";

/** An entry that no build has used for this long is deleted. */
const LIFETIME = 30 * 24 * 60 * 60 * 1000;
const ENTRY_NAME = /^[\da-f]{32}\.[\w.-]+$/;

export interface Made<Facts> {
  /** Plain data. */
  facts: Facts;
  bytes?: Buffer;
}

/** The bytes of a result: in a `file` of the cache, or as `content` if that cannot be written. */
export type StoredBytes = { size: number; digest: string } & (
  { file: string; content?: undefined } | { file?: undefined; content: Buffer }
);

export interface Stored<Facts> {
  facts: Facts;
  bytes?: StoredBytes;
}

/** Whatever stops it, the file is whole or absent. */
function writeWhole(file: string, content: Buffer | string): void {
  const partial = `${file}.${randomUUID()}`;
  fs.writeFileSync(partial, content);
  fs.renameSync(partial, file);
}

/**
 * Keeps slow results, such as encoded images, from one build to the next. An entry is a record and a
 * file of bytes. The record has a checksum of both, so a damaged entry is made again.
 */
export class ResultCache {
  private readonly folder: string;
  private readonly results = new Map<string, Promise<Stored<unknown>>>();
  private isSwept = false;

  constructor(private readonly project: string) {
    this.folder = path.join(cacheFolderOf(project), "results");
  }

  /** `key` has all that the result depends on. `make` runs only if there is no entry for it. */
  provide<Facts>(key: unknown[], make: () => Promise<Made<Facts>>): Promise<Stored<Facts>> {
    const name = this.nameOf(key);
    const result = async (): Promise<Stored<unknown>> =>
      this.read(name) ?? this.write(name, await make());
    return getOrInsert(this.results, name, result) as Promise<Stored<Facts>>;
  }

  /** With `keep`, for a caller that judges by itself whether an entry still holds. */
  find<Facts>(key: unknown[]): Facts | undefined {
    return this.read(this.nameOf(key))?.facts as Facts | undefined;
  }

  keep(key: unknown[], facts: unknown): void {
    this.write(this.nameOf(key), { facts });
  }

  private nameOf(key: unknown[]): string {
    return hashOf(JSON.stringify([this.project, key]));
  }

  private read(name: string): Stored<unknown> | undefined {
    try {
      const recordFile = path.join(this.folder, `${name}.json`);
      const [checksum, record] = JSON.parse(fs.readFileSync(recordFile, "utf8")) as string[];
      if (checksum !== hashOf(name + record)) return undefined;
      const { facts, digest } = JSON.parse(record!) as { facts: unknown; digest?: string };
      this.markAsUsed(recordFile);
      if (!digest) return { facts };
      const file = path.join(this.folder, `${digest}.bin`);
      const content = fs.readFileSync(file);
      this.markAsUsed(file);
      if (hashOf(content) !== digest) return undefined;
      return { facts, bytes: { file, size: content.length, digest } };
    } catch {
      return undefined;
    }
  }

  private write(name: string, { facts, bytes: content }: Made<unknown>): Stored<unknown> {
    const bytes = content && { size: content.length, digest: hashOf(content) };
    const file = path.join(this.folder, `${bytes?.digest}.bin`);
    const record = JSON.stringify({ facts, digest: bytes?.digest });
    try {
      fs.mkdirSync(this.folder, { recursive: true });
      this.sweep();
      if (content) writeWhole(file, content);
      const checked = JSON.stringify([hashOf(name + record), record]);
      writeWhole(path.join(this.folder, `${name}.json`), checked);
      return { facts, bytes: bytes && { ...bytes, file } };
    } catch {
      return { facts, bytes: bytes && { ...bytes, content } };
    }
  }

  private markAsUsed(file: string): void {
    try {
      fs.utimesSync(file, new Date(), new Date());
    } catch {
      // A cache that may only be read still serves.
    }
  }

  private sweep(): void {
    if (this.isSwept) return;
    this.isSwept = true;
    for (const name of fs.readdirSync(this.folder).filter((one) => ENTRY_NAME.test(one))) {
      const file = path.join(this.folder, name);
      const usedAt = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
      if (usedAt < Date.now() - LIFETIME) fs.rmSync(file, { force: true });
    }
  }
}
