import { createHash } from "node:crypto";
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { memoizeWeakly } from "@decant/core";
import type { Compilation, Compiler } from "webpack";

/** A file that is known by its size and its hash, and whose bytes are not kept in memory. */
export interface DiskFile {
  readonly file: string;
  readonly size: number;
  readonly digest: string;
}

/** Above this size, a file is copied in pieces, and gets no second copy under a hashed name. */
export const LARGE_FILE_BYTES = 4 * 2 ** 20;

let buffer: Buffer | undefined;

/** A file's bytes in pieces. Each piece is valid only until the next is asked for. */
export function* piecesOf(file: string): Generator<Buffer> {
  buffer ??= Buffer.allocUnsafe(2 ** 20);
  const descriptor = openSync(file, "r");
  try {
    for (let length = readSync(descriptor, buffer); length > 0;) {
      yield buffer.subarray(0, length);
      length = readSync(descriptor, buffer);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Has `read` run once for each file of a compiler, and in watch mode again when it has changed. */
export function whileUnchanged<Result>(
  read: (file: string, size: number) => Result,
): (compiler: Compiler, file: string) => Result {
  const resultsOf = memoizeWeakly<Compiler, [], Map<string, [string, Result]>>(() => new Map());
  return (compiler, file) => {
    const results = resultsOf(compiler);
    const { size, mtimeMs, ctimeMs, ino } = statSync(file);
    const stamp = [size, mtimeMs, ctimeMs, ino].join();
    if (results.get(file)?.[0] !== stamp) results.set(file, [stamp, read(file, size)]);
    return results.get(file)![1];
  };
}

const hashed = whileUnchanged((file, size): DiskFile => {
  const hash = createHash("sha1");
  for (const piece of piecesOf(file)) hash.update(piece);
  return { file, size, digest: hash.digest("hex") };
});

export function diskFileOf({ compiler, fileDependencies }: Compilation, file: string): DiskFile {
  fileDependencies.add(file);
  return hashed(compiler, file);
}
