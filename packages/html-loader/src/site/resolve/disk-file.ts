import { createHash } from "node:crypto";
import { closeSync, openSync, readSync, statSync } from "node:fs";
import type { Compilation, Compiler } from "webpack";

/** A file that is known by its size and its hash, and whose bytes are not kept in memory. */
export interface DiskFile {
  readonly file: string;
  readonly size: number;
  readonly digest: string;
}

/** Above this size, a file is copied in pieces, and gets no second copy under a hashed name. */
export const LARGE_FILE_BYTES = 4 * 2 ** 20;

const knownByCompiler = new WeakMap<Compiler, Map<string, DiskFile & { stamp: string }>>();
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

/** In watch mode, a file that has not changed is not read again. */
export function diskFileOf({ compiler, fileDependencies }: Compilation, file: string): DiskFile {
  fileDependencies.add(file);
  if (!knownByCompiler.has(compiler)) knownByCompiler.set(compiler, new Map());
  const known = knownByCompiler.get(compiler)!;
  const { size, mtimeMs, ctimeMs, ino } = statSync(file);
  const stamp = [size, mtimeMs, ctimeMs, ino].join();
  if (known.get(file)?.stamp !== stamp) {
    const hash = createHash("sha1");
    for (const piece of piecesOf(file)) hash.update(piece);
    known.set(file, { file, size, digest: hash.digest("hex"), stamp });
  }
  return known.get(file)!;
}
