import { getHeapStatistics } from "node:v8";
import { isCompiledSyntax } from "./compiled-syntax";
import { FactCollector } from "./fact-collector";
import type { ScriptFacts } from "./facts";
import { FunctionTextFinder } from "./function-text";
import { LocalNames } from "./local-names";
import { type Goal, parse } from "./parse";
import { Printer } from "./printer";
import { skim, type Skimmed } from "./skim";

export interface ReadOptions {
  minify: boolean;
  /** How the script is run, if that is known. It matters for minifying only. */
  isModule?: boolean;
  /** It stands in a page, where no other script is joined to its end. */
  isInline?: boolean;
}

export interface ProcessedScript extends ScriptFacts {
  /** Absent if the script is minified already, or is left alone. */
  minified?: string;
}

/** The densest code, one long list of tiny items, takes about 100 bytes of heap a character. */
const LONGEST_PARSED = getHeapStatistics().heap_size_limit / 256;
/** Following each name takes about as much memory again. */
const LONGEST_RENAMED = 1.5 * 2 ** 20;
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
function isMinified(code: string): boolean {
  const mostLines = code.length / 200;
  const lines = countUpTo(mostLines, /[;,(){}][\r\n]/g, code);
  const enough = 40 * (lines + 1);
  return lines < mostLines && countUpTo(enough, /[;,(){}]\S/g, code) === enough;
}

/** Whether reading a script takes the parser, which is many times slower than skimming it. */
export const needsParser = (code: string): boolean =>
  code.length <= LONGEST_PARSED && (code.length < SHORTEST_SKIMMED || !isMinified(code));

function factsOf(skimmed: Skimmed, syntax?: ScriptFacts["syntax"]): ScriptFacts {
  const { hasModuleSyntax, isBalanced, ...facts } = skimmed;
  const bySource = hasModuleSyntax ? "module" : "classic";
  return { syntax: syntax ?? (isBalanced ? bySource : "unknown"), ...facts };
}

/**
 * Code in a page may be a server's template, or be shown to the reader. A script that makes a worker
 * of a Blob may join the bodies of functions, whose variables then have to meet by name.
 */
function mayRename(code: string, isInline: boolean): boolean {
  const makesWorker = /Worker\b/.test(code) && /\bBlob\b/.test(code);
  return !isInline && !makesWorker && code.length <= LONGEST_RENAMED;
}

interface Attempt {
  errorOffset?: number;
  collector: FactCollector;
  minified?: string;
  hasAwaitName?: boolean;
}

function attempt(code: string, goal: Goal, { minify, isInline = false }: ReadOptions): Attempt {
  const collector = new FactCollector(code);
  if (!minify) return { collector, errorOffset: parse(code, goal, [collector]) };
  const printer = new Printer(code, isInline);
  const functionTexts = new FunctionTextFinder(code);
  const localNames = mayRename(code, isInline) ? [new LocalNames()] : [];
  const errorOffset = parse(code, goal, [collector, printer, functionTexts, ...localNames]);
  if (errorOffset !== undefined) return { collector, errorOffset };
  const minified = printer.print(functionTexts.found(), localNames[0]?.found() ?? []);
  return { collector, minified, hasAwaitName: printer.hasAwaitName };
}

function withMinified(facts: ScriptFacts, code: string, minified?: string): ProcessedScript {
  return minified !== undefined && minified.length < code.length ? { ...facts, minified } : facts;
}

function parseScript(code: string, options: ReadOptions): ProcessedScript {
  const { minify, isModule } = options;
  const classic = attempt(code, "script", options);
  if (classic.errorOffset === undefined) {
    const facts = classic.collector.facts("classic");
    const dependsOnGoal = classic.hasAwaitName || (isModule && code.includes("<!--"));
    if (!dependsOnGoal || isModule === false) return withMinified(facts, code, classic.minified);
    // `await` before a line break is a statement in a script, and an operator in a module.
    const { minified = classic.minified } = attempt(code, "module", options);
    return isModule || minified === classic.minified ? withMinified(facts, code, minified) : facts;
  }
  const module = attempt(code, "module", { ...options, minify: minify && isModule !== false });
  if (module.errorOffset === undefined) {
    return withMinified(module.collector.facts("module"), code, module.minified);
  }
  const offset = Math.max(classic.errorOffset, module.errorOffset);
  return factsOf(skim(code), isCompiledSyntax(code, offset) ? "compiled" : "unknown");
}

export function readScript(code: string, options: ReadOptions): ProcessedScript {
  if (!needsParser(code)) {
    const skimmed = skim(code);
    if (skimmed.isBalanced || code.length > LONGEST_PARSED) return factsOf(skimmed);
  }
  return parseScript(code, { ...options, minify: options.minify && !isMinified(code) });
}

export const analyzeScript = (code: string): ScriptFacts => readScript(code, { minify: false });

/**
 * Takes out comments and white space. It renames only what `LocalNames` allows, since old code reads
 * its own names. Code that does not parse comes back as it is.
 */
export function minifyScript(
  code: string,
  { isHandler, ...options }: Omit<ReadOptions, "minify"> & { isHandler?: boolean } = {},
): string {
  if (!needsParser(code)) return code;
  if (isHandler) return attempt(code, "handler", { ...options, minify: true }).minified ?? code;
  return parseScript(code, { ...options, minify: true }).minified ?? code;
}
