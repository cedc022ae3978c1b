import type { Chunk, ChunkGroup, Compilation } from "webpack";
import { type ChunkRule, listOf } from "./options";

/** The chunks that a group loads, now or later, short of another entry. */
function chunksUnder(roots: ChunkGroup[]): Set<Chunk> {
  const groups = new Set(roots);
  for (const group of groups) {
    for (const child of group.childrenIterable) if (!child.isInitial()) groups.add(child);
  }
  return new Set([...groups].flatMap((group) => group.chunks));
}

/**
 * The chunks that a rule may take modules from. One that another entry or a worker also loads is
 * left out, or that one would have to fetch the rule's whole chunk.
 */
export function chunksInScope(compilation: Compilation, rule: ChunkRule): Set<Chunk> {
  const inside: ChunkGroup[] = [];
  const outside: ChunkGroup[] = [...compilation.asyncEntrypoints];
  for (const [name, entrypoint] of compilation.entrypoints) {
    const isListed = rule.entries === undefined || listOf(rule.entries).includes(name);
    const isIgnored = listOf(rule.ignoreEntries).includes(name);
    (isListed && !isIgnored ? inside : outside).push(entrypoint);
  }
  const scope = chunksUnder(inside);
  for (const chunk of chunksUnder(outside)) scope.delete(chunk);
  return scope;
}
