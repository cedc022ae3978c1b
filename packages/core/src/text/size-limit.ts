import { getHeapStatistics } from "node:v8";
import { diagnose } from "../diagnostics/diagnostics";

const MIB = 2 ** 20;
const MAX_BYTES = 64 * MIB;
/** The part of the heap that is not for one file: V8's young generation, webpack and other modules. */
const RESERVED_HEAP = 160 * MIB;
/** A tiny heap must not refuse ordinary files. */
const ALWAYS_ALLOWED = MIB;
/** What webpack holds for each file that it resolves and builds, measured on images. */
const HEAP_PER_FILE = 24 * 1024;
const ALWAYS_ALLOWED_FILES = 5000;

export interface SizeOptions {
  /** The file, for diagnostics. */
  file: string;
  /** How many bytes of heap the work takes at its peak, for each byte of input. 24 by default. */
  costPerByte?: number;
}

/** The most bytes that `checkSize` lets through. */
export function largestInput(costPerByte: number): number {
  const byHeap = (getHeapStatistics().heap_size_limit - RESERVED_HEAP) / costPerByte;
  return Math.min(MAX_BYTES, Math.max(ALWAYS_ALLOWED, byHeap));
}

/**
 * Throws DECANT_TOO_LARGE for input that would exhaust the heap, since V8 would end the process
 * without naming the file. It counts from the heap's limit and not from what is free at the moment,
 * so that the same file always gets the same answer.
 */
export function checkSize(size: number, { file, costPerByte = 24 }: SizeOptions): void {
  if (size <= ALWAYS_ALLOWED) return;
  if (size > MAX_BYTES) throw diagnose("DECANT_TOO_LARGE", { size, limit: MAX_BYTES }, { file });
  const limit = largestInput(costPerByte);
  if (size <= limit) return;
  const heapNeeded = size * costPerByte + RESERVED_HEAP;
  throw diagnose("DECANT_TOO_LARGE", { size, limit, heapNeeded }, { file });
}

/**
 * Throws DECANT_TOO_MANY_FILES if webpack would exhaust the heap on the files that one file names.
 * `pathOf` gives nothing for a reference that webpack is not asked to build.
 */
export function checkFileCount<Reference>(
  file: string,
  references: readonly Reference[],
  pathOf: (reference: Reference) => string | undefined,
  heapPerFile = HEAP_PER_FILE,
): void {
  if (references.length <= ALWAYS_ALLOWED_FILES) return;
  const count = new Set(references.flatMap((reference) => pathOf(reference) ?? [])).size;
  const heapNeeded = count * heapPerFile + RESERVED_HEAP;
  if (count <= ALWAYS_ALLOWED_FILES || heapNeeded <= getHeapStatistics().heap_size_limit) return;
  throw diagnose("DECANT_TOO_MANY_FILES", { count, heapNeeded }, { file });
}
