import type { Compilation } from "webpack";
import { diagnose } from "../diagnostics";
import { nameOfFile } from "../module-name";
import type { ImportGraph } from "./import-graph";

/** The name of the module at a path given in an option. If there is none, the build gets an error. */
export function findModule(
  compilation: Compilation,
  graph: ImportGraph,
  option: "modules" | "budgets",
  written: string,
): string | undefined {
  const name = nameOfFile(compilation.compiler.context, written);
  if (graph.has(name)) return name;
  const chunkNames = option === "budgets" ? [...compilation.namedChunks.keys()].sort() : [];
  const known = [...chunkNames, ...graph.starts];
  compilation.errors.push(
    diagnose("DECANT_COST_SUBJECT_UNKNOWN", { name: written, known, option }),
  );
  return undefined;
}
