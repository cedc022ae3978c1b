import { getOrInsert } from "@decant/core";
import type { Chunk, Compilation } from "webpack";
import type { CssModule } from "../../../css-module";
import { type ChunkGroup, type ImportOrder, importsSheet, sheetsOfChunk } from "../import-order";
import { orderWithinChunk } from "../within-chunk";
import type { LinkedSheets } from "./linked-sheets";
import type { Page } from "./pages";

/** Which sheets each entry and `import()` needs, and which of them the config has placed itself. */
export interface Usage {
  /** In import order. Has the groups that load any CSS, entries first. */
  imports: Map<ChunkGroup, CssModule[]>;
  /** The chunks whose CSS file the config dictates, each with its sheets in cascade order. */
  fixed: Map<Chunk, CssModule[]>;
}

/** `splitChunks` notes a cache group's `name` there, and stats show it. */
function isNamedByCacheGroup(chunk: Chunk): boolean {
  return chunk.chunkReason?.includes("(name: ") ?? false;
}

export function usageOf(
  compilation: Compilation,
  importOrder: ImportOrder,
  pages: Page[],
  linked: LinkedSheets,
): Usage {
  const groups = new Set([
    ...pages.flatMap((page) => page.entries),
    ...pages.flatMap((page) => page.groups),
  ]);
  const imports = new Map<ChunkGroup, CssModule[]>();
  const groupsByChunk = new Map<Chunk, ChunkGroup[]>();
  for (const group of groups) {
    const sheets = new Set(group.chunks.flatMap((chunk) => sheetsOfChunk(compilation, chunk)));
    if (sheets.size === 0) continue;
    const imported = importOrder.sort(group, [...sheets]);
    imports.set(
      group,
      imported.filter((sheet) => !linked.isAlwaysLinked(sheet, group)),
    );
    for (const chunk of group.chunks) {
      getOrInsert(groupsByChunk, chunk, () => []).push(group);
    }
  }

  const fixed = new Map<Chunk, CssModule[]>();
  for (const [chunk, users] of groupsByChunk) {
    // A linked sheet has already left its cache group for the file of its link.
    const sheets = sheetsOfChunk(compilation, chunk).filter(
      (sheet) => linked.linksWith(sheet).length === 0,
    );
    // Only a plugin such as LimitChunkCountPlugin gives a group sheets that it does not import.
    const isMerged = users.some((group) => !sheets.every((sheet) => importsSheet(group, sheet)));
    if (sheets.length > 0 && (isMerged || isNamedByCacheGroup(chunk))) {
      fixed.set(chunk, orderWithinChunk(importOrder, chunk, sheets, users).sheets);
    }
  }
  return { imports, fixed };
}

/**
 * Divides the groups so that two which can meet in a document, or which share a chunk with CSS, are
 * in one set. Different sets can each have a copy of a sheet, since no page gets both copies.
 */
export function independentSets(
  compilation: Compilation,
  groups: ChunkGroup[],
  pages: Page[],
): ChunkGroup[][] {
  const parents = new Map(groups.map((group) => [group, group]));
  function rootOf(group: ChunkGroup): ChunkGroup {
    let root = group;
    while (parents.get(root) !== root) {
      parents.set(root, parents.get(parents.get(root)!)!);
      root = parents.get(root)!;
    }
    return root;
  }
  const chunks = [...compilation.chunks].filter(
    (chunk) => sheetsOfChunk(compilation, chunk).length,
  );
  const together = [
    ...pages.map((page) => page.groups),
    ...chunks.map((chunk) => [...chunk.groupsIterable]),
  ];
  for (const list of together) {
    const [first, ...others] = list.filter((group) => parents.has(group));
    for (const other of others) parents.set(rootOf(other), rootOf(first!));
  }

  const sets = new Map<ChunkGroup, ChunkGroup[]>();
  for (const group of groups) {
    const root = rootOf(group);
    getOrInsert(sets, root, () => []).push(group);
  }
  return [...sets.values()];
}
