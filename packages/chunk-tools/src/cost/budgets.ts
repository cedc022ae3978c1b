import type { Chunk, Compilation } from "webpack";
import { chunksOfEntry, scriptsAndStylesheetsOf } from "../chunk-files";
import { diagnose } from "../diagnostics";
import type { Attribution } from "./attribution";
import type { ImportGraph } from "./import-graph";
import { individualCosts } from "./report";
import { findModule } from "./find-module";
import { sum } from "./sum";

const CONTRIBUTORS_SHOWN = 5;

interface Cost {
  cost: number;
  contributors: [name: string, bytes: number][];
}

function chunksNamed(compilation: Compilation, name: string): Chunk[] | undefined {
  if (compilation.entrypoints.has(name)) return chunksOfEntry(compilation, name);
  const chunk = compilation.namedChunks.get(name);
  return compilation.namedChunkGroups.get(name)?.chunks ?? (chunk && [chunk]);
}

/** Whole files, with webpack's runtime and wrappers: what a browser downloads. */
function costOfChunks(compilation: Compilation, files: Attribution[], chunks: Chunk[]): Cost {
  const names = scriptsAndStylesheetsOf(compilation, chunks);
  return {
    cost: sum(names.map((name) => compilation.getAsset(name)!.source.size())),
    contributors: [...individualCosts(files.filter((file) => chunks.includes(file.chunk)))],
  };
}

/** Adds an error for each budget that is exceeded, or that names nothing in the build. */
export function checkBudgets(
  compilation: Compilation,
  graph: ImportGraph,
  files: Attribution[],
  budgets: Record<string, number>,
): void {
  const costs = individualCosts(files);
  const estimatedNames = new Set(files.flatMap((file) => file.estimatedNames));
  const costOf = (name: string): Cost | undefined => {
    const chunks = chunksNamed(compilation, name);
    if (chunks) return costOfChunks(compilation, files, chunks);
    const module = findModule(compilation, graph, "budgets", name);
    if (!module) return undefined;
    const needed = graph.neededBy(module);
    const contributors = [...costs].filter(([dependency]) => needed.has(dependency));
    return { cost: sum(contributors.map(([, bytes]) => bytes)), contributors };
  };
  for (const [name, budget] of Object.entries(budgets)) {
    const actual = costOf(name);
    if (!actual || actual.cost <= budget) continue;
    const largest = actual.contributors
      .sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1))
      .slice(0, CONTRIBUTORS_SHOWN);
    const estimated = largest.some(([module]) => estimatedNames.has(module));
    const exceeded = { name, cost: actual.cost, budget, estimated, largest };
    compilation.errors.push(diagnose("DECANT_BUDGET_EXCEEDED", exceeded));
  }
}
