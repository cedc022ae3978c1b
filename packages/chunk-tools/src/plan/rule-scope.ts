import type { Chunk, ChunkGroup, Compilation } from "webpack";
import { type ChunkRule, listOf } from "./options";

/** Whether a rule's `entries` and `ignoreEntries` let it take modules from an entry. */
export function coversEntry(rule: ChunkRule, name: string): boolean {
  const isListed = rule.entries === undefined || listOf(rule.entries).includes(name);
  return isListed && !listOf(rule.ignoreEntries).includes(name);
}

/** The chunks of some groups and of their lazy imports, but not of entries that depend on them. */
function chunksUnder(roots: ChunkGroup[]): Set<Chunk> {
  const groups = new Set(roots);
  for (const group of groups) {
    for (const child of group.childrenIterable) if (!child.isInitial()) groups.add(child);
  }
  return new Set([...groups].flatMap((group) => group.chunks));
}

/**
 * The chunks that a rule may take modules from. A chunk that a worker or an entry outside the rule
 * also loads is left out: they would otherwise have to fetch the whole planned chunk.
 */
export function chunksInScope(compilation: Compilation, rule: ChunkRule): Set<Chunk> {
  const inside: ChunkGroup[] = [];
  const outside: ChunkGroup[] = [...compilation.asyncEntrypoints];
  for (const [name, entrypoint] of compilation.entrypoints) {
    (coversEntry(rule, name) ? inside : outside).push(entrypoint);
  }
  const scope = chunksUnder(inside);
  for (const chunk of chunksUnder(outside)) scope.delete(chunk);
  return scope;
}
