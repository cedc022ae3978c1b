import { getHeapStatistics } from "node:v8";
import { isCompiledSyntax } from "./compiled-syntax";
import { FactCollector } from "./fact-collector";
import type { ScriptFacts } from "./facts";
import { parse } from "./parse";
import { skim, type Skimmed } from "./skim";

/** The densest code, one long list of tiny items, takes about 100 bytes of heap a character. */
const LONGEST_PARSED = getHeapStatistics().heap_size_limit / 256;
/** A short script is cheap to parse, and a parser is never wrong about a "/". */
const SHORTEST_SKIMMED = 2 ** 14;

/** Counts the matches of a global pattern, up to `limit`. */
function countUpTo(limit: number, pattern: RegExp, code: string): number {
  let count = 0;
  while (count < limit && pattern.test(code)) count++;
  return count;
}

/**
 * Minified code has far more punctuation than lines that end in it. The length of its lines says
 * less: one long string makes any script look minified, and templates give a minified one many lines.
 */
export function isMinified(code: string): boolean {
  const mostLines = code.length / 200;
  const lines = countUpTo(mostLines, /[;,(){}][\r\n]/g, code);
  const enough = 40 * (lines + 1);
  return lines < mostLines && countUpTo(enough, /[;,(){}]\S/g, code) === enough;
}

/** Whether reading a script takes the parser, which is many times slower than skimming it. */
const needsParser = (code: string): boolean =>
  code.length <= LONGEST_PARSED && (code.length < SHORTEST_SKIMMED || !isMinified(code));

function factsOf(skimmed: Skimmed, syntax?: ScriptFacts["syntax"]): ScriptFacts {
  const { hasModuleSyntax, isBalanced, ...facts } = skimmed;
  const bySource = hasModuleSyntax ? "module" : "classic";
  return { syntax: syntax ?? (isBalanced ? bySource : "unknown"), ...facts };
}

export function analyzeScript(code: string): ScriptFacts {
  if (!needsParser(code)) {
    const skimmed = skim(code);
    if (skimmed.isBalanced || code.length > LONGEST_PARSED) return factsOf(skimmed);
  }
  let furthestError = 0;
  for (const goal of ["classic", "module"] as const) {
    const collector = new FactCollector(code);
    const errorOffset = parse(code, goal, [collector]);
    if (errorOffset === undefined) return collector.facts(goal);
    furthestError = Math.max(furthestError, errorOffset);
  }
  return factsOf(skim(code), isCompiledSyntax(code, furthestError) ? "compiled" : "unknown");
}
