import type { Compiler } from "webpack";

const hashing = new WeakSet<Compiler>();

/** Asks Decant's other plugins to put a content hash in the names that the config leaves open. */
export function preferHashedNames(compiler: Compiler): void {
  hashing.add(compiler);
}

/** Ask once every plugin is applied, since they come in any order. */
export function prefersHashedNames(compiler: Compiler): boolean {
  return hashing.has(compiler);
}
