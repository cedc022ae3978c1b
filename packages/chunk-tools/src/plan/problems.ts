import type { Diagnostic } from "@decant/core";
import type { Compilation } from "webpack";
import { diagnose } from "../diagnostics";
import { type ChunkPlanOptions, type ChunkRule, listOf } from "./options";

/** Reports the unknown entries that a plan names, and the rules that matched no module. */
export function reportPlanProblems(
  compilation: Compilation,
  { chunks = [], cascade = [] }: ChunkPlanOptions,
  usedRules: Set<ChunkRule>,
): void {
  const known = [...compilation.entries.keys()];
  const unknownAmong = (names: string[], source: string): Diagnostic[] =>
    names
      .filter((name) => !compilation.entries.has(name))
      .map((name) => diagnose("DECANT_ENTRY_UNKNOWN", { name, known, source }));

  compilation.errors.push(...unknownAmong(cascade, "ChunkPlanPlugin's `cascade`"));
  chunks.forEach((rule, index) => {
    const label = `ChunkPlanPlugin's rule "${rule.name}" (chunks[${index}])`;
    const errors = unknownAmong([...listOf(rule.entries), ...listOf(rule.ignoreEntries)], label);
    compilation.errors.push(...errors);
    if (errors.length === 0 && !usedRules.has(rule)) {
      compilation.warnings.push(diagnose("DECANT_CHUNK_RULE_UNUSED", { rule: label }));
    }
  });
}
