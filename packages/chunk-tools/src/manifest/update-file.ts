import type nodeFs from "node:fs";
import path from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { promisify } from "node:util";

/** The disk, or what webpack has in its place. */
export type FileSystem = typeof nodeFs;

type Change = (text: string | undefined) => Promise<string>;

const RETRY_MS = 20;
/** A lock is held for a few milliseconds. One of this age was left by a process that was killed. */
const STALE_MS = 5000;

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

function call<Result>(
  fs: FileSystem,
  method: keyof FileSystem,
  ...all: unknown[]
): Promise<Result> {
  return promisify(fs[method] as (...all: unknown[]) => void).apply(
    fs,
    all as [],
  ) as Promise<Result>;
}

export const statOf = (fs: FileSystem, file: string): Promise<nodeFs.Stats | undefined> =>
  call<nodeFs.Stats>(fs, "stat", file).catch(() => undefined);

const read = (fs: FileSystem, file: string): Promise<string | undefined> =>
  call(fs, "readFile", file).then(String, () => undefined);

async function acquire(fs: FileSystem, lock: string): Promise<void> {
  for (;;) {
    try {
      return await call(fs, "writeFile", lock, "", { flag: "wx" });
    } catch (error) {
      if (codeOf(error) !== "EEXIST") throw error;
    }
    const stats = await statOf(fs, lock);
    const isStale = stats && Math.abs(Date.now() - stats.mtimeMs) > STALE_MS;
    await (isStale ? release(fs, lock) : delay(RETRY_MS));
  }
}

async function release(fs: FileSystem, lock: string): Promise<void> {
  await call(fs, "unlink", lock).catch((error) => {
    if (codeOf(error) !== "ENOENT") throw error;
  });
}

/**
 * Replaces a file's text in the way of Git's lock files. Only one process can create `<file>.lock`,
 * so no writer undoes another's change. The new text goes into that file, which is then renamed, so
 * a reader gets all of the old text or all of the new. Gives the text, if it is a new one.
 */
export async function updateFile(
  fs: FileSystem,
  name: string,
  change: Change,
): Promise<string | undefined> {
  // A rename would replace a symbolic link, and not the file that it leads to.
  const file = await (async () => call<string>(fs, "realpath", name))().catch(() => name);
  const before = await read(fs, file);
  let text = await change(before);
  if (text === before) return undefined;

  // Some file systems fail if the folder is there. If it is not, the write fails too.
  await call(fs, "mkdir", path.dirname(file), { recursive: true }).catch(() => {});
  // webpack does not ask for `rename` of an output file system.
  if (!fs.rename) return call(fs, "writeFile", file, text).then(() => text);
  const lock = `${file}.lock`;
  await acquire(fs, lock);
  try {
    const current = await read(fs, file);
    if (current !== before) text = await change(current);
    await call(fs, "writeFile", lock, text);
    await call(fs, "rename", lock, file);
    return text;
  } catch (error) {
    // Another config's `output.clean` has taken the lock away.
    if (codeOf(error) === "ENOENT") return updateFile(fs, name, change);
    await release(fs, lock);
    throw error;
  }
}
