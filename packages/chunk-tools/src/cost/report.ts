import { gzipSync } from "node:zlib";
import type { Chunk, Compilation } from "webpack";
import { FILE_KINDS, scriptsAndStylesheetsOf } from "../chunk-files";
import { sortedRecord } from "../sorted-record";
import type { Attribution } from "./attribution";
import { type ChunkCost, COSTS_VERSION, type CostReport, type EntrypointCost } from "./format";
import type { ImportGraph } from "./import-graph";
import { sum } from "./sum";

/** A page loads one copy of a module that is in several chunks, so the largest copy counts. */
export function individualCosts(files: Attribution[]): Map<string, number> {
  const costs = new Map<string, number>();
  for (const kind of FILE_KINDS) {
    const largest = new Map<string, number>();
    for (const { bytes } of files.filter((file) => file.kind === kind)) {
      for (const [name, count] of bytes) largest.set(name, Math.max(count, largest.get(name) ?? 0));
    }
    for (const [name, count] of largest) costs.set(name, (costs.get(name) ?? 0) + count);
  }
  return costs;
}

function entrypointCosts(
  graph: ImportGraph,
  names: string[],
  costs: Map<string, number>,
): EntrypointCost[] {
  const needs = names.map((name) => [...graph.neededBy(name)].filter((n) => costs.has(n)).sort());
  const users = new Map<string, number>();
  for (const name of needs.flat()) users.set(name, (users.get(name) ?? 0) + 1);
  const costOf = (modules: string[]): number => sum(modules.map((name) => costs.get(name)!));
  return names.map((name, index) => {
    const dependencyNames = needs[index]!;
    const uniqueDependencyNames = dependencyNames.filter((module) => users.get(module) === 1);
    return {
      name,
      downstreamCost: costOf(dependencyNames),
      uniqueDownstreamCost: costOf(uniqueDependencyNames),
      dependencyNames,
      uniqueDependencyNames,
      missingModuleNames: [...graph.importedBy(name)].filter((n) => !costs.has(n)).sort(),
    };
  });
}

function chunkCost(compilation: Compilation, chunk: Chunk): ChunkCost {
  const files = scriptsAndStylesheetsOf(compilation, [chunk]).map((name) => {
    const bytes = compilation.getAsset(name)!.source.buffer();
    return { name, size: bytes.length, gzipSize: gzipSync(bytes).length };
  });
  return {
    name: chunk.name ?? String(chunk.id),
    size: sum(files.map((file) => file.size)),
    gzipSize: sum(files.map((file) => file.gzipSize)),
    files,
  };
}

export function createReport(
  compilation: Compilation,
  graph: ImportGraph,
  files: Attribution[],
  names: string[],
): CostReport {
  const costs = individualCosts(files);
  const estimatedNames = new Set(files.flatMap((file) => file.estimatedNames));
  return {
    version: COSTS_VERSION,
    estimated: files.some((file) => !file.hasMap && file.bytes.size > 0),
    entrypoints: entrypointCosts(graph, names, costs),
    modules: sortedRecord(Array.from(costs, ([name, cost]) => [name, { individualCost: cost }])),
    estimatedModuleNames: [...estimatedNames].filter((name) => costs.has(name)).sort(),
    chunks: Array.from(compilation.chunks, (chunk) => chunkCost(compilation, chunk))
      .filter((chunk) => chunk.files.length > 0)
      .sort((a, b) => b.size - a.size || (a.name < b.name ? -1 : 1)),
  };
}
