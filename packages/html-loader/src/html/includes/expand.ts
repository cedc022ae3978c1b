import { type Diagnostic, largestInput, type Location, looksLikeTemplate } from "@decant/core";
import { HEAP_PER_BYTE } from "../decode";
import { locationIn, type SourceText } from "../origins";
import { applyEdits, type Edit, type TracedText, traceOf } from "../traced-text";
import { diagnose } from "./diagnostics";
import { findDirectives } from "./directives";

const MAX_DEPTH = 100;
const MAX_INCLUDES = 100_000;

export interface Include {
  url: string;
  /** Written as `<!--#include -->`, which a server can carry out too. */
  isForServer: boolean;
}

export interface ExpandOptions {
  /** The page, as diagnostics name it. */
  file: string;
  /**
   * The partial for an include in the file `at.file`. One file always gives the same object.
   * With none, the directive stays.
   */
  read(include: Include, at: Location): SourceText | Diagnostic | undefined;
  /** Leaves a path such as `{{ name }}.html` for after the preprocessor. */
  leavesTemplates: boolean;
}

export interface Expansion {
  traced: TracedText;
  errors: Diagnostic[];
  warnings: Diagnostic[];
}

interface Expanded {
  traced: TracedText;
  /** How many includes it took, at all depths. */
  count: number;
}

/** The same for each page that leads into the cycle, so that it is reported once. */
function cycleError(includes: readonly Location[]): Diagnostic {
  const files = includes.map(({ file }) => file);
  const first = files.indexOf(files.toSorted()[0]!);
  const round = [...files.slice(first), ...files.slice(0, first + 1)];
  return diagnose("DECANT_INCLUDE_CYCLE", { files: round }, includes[first]);
}

/** Puts each partial in the place of its directive. A directive that fails leaves nothing. */
export function expandIncludes(page: TracedText, options: ExpandOptions): Expansion {
  const errors: Diagnostic[] = [];
  const warnings: Diagnostic[] = [];
  const maxLength = largestInput(HEAP_PER_BYTE);
  const done = new Map<SourceText, Expanded>();
  let isPastLimit = false;

  function passLimit(limit: string, at: Location): undefined {
    if (!isPastLimit) errors.push(diagnose("DECANT_INCLUDE_LIMIT", { limit }, at));
    isPastLimit = true;
  }

  /** `chain` holds the directives that lead from the page to this one, which is the last. */
  function include(what: Include, chain: readonly Location[]): Expanded | "stays" | undefined {
    const at = chain.at(-1)!;
    if (chain.length > MAX_DEPTH) return passLimit(`${MAX_DEPTH} levels of includes`, at);
    const partial = options.read(what, at);
    if (!partial) return "stays";
    if (partial instanceof Error) return void errors.push(partial);
    const cycleStart = chain.findIndex(({ file }) => file === partial.file);
    if (cycleStart >= 0) return void errors.push(cycleError(chain.slice(cycleStart)));
    if (!done.has(partial)) done.set(partial, expand(traceOf(partial), chain));
    return done.get(partial);
  }

  function expand(traced: TracedText, chain: readonly Location[]): Expanded {
    const origins = { file: options.file, runs: [...traced.runs] };
    const edits: Edit[] = [];
    let length = traced.text.length;
    let count = 0;
    for (const { start, end, url, unsupported: what } of findDirectives(traced.text)) {
      const at = locationIn(origins, traced.text, start);
      if (what) warnings.push(diagnose("DECANT_INCLUDE_UNSUPPORTED", { what }, at));
      if (url === undefined || (options.leavesTemplates && looksLikeTemplate(url))) continue;
      const isForServer = traced.text.startsWith("<!--", start);
      const included = isPastLimit ? undefined : include({ url, isForServer }, [...chain, at]);
      if (included === "stays") continue;
      length += included?.traced.text.length ?? 0;
      count += 1 + (included?.count ?? 0);
      if (count > MAX_INCLUDES) passLimit(`${MAX_INCLUDES.toLocaleString("en")} includes`, at);
      if (length > maxLength) passLimit(`${Math.floor(maxLength / 2 ** 20)} MiB`, at);
      edits.push({ start, end, replacement: included && !isPastLimit ? included.traced : "" });
    }
    return { traced: applyEdits(traced, edits), count };
  }

  return { traced: expand(page, []).traced, errors, warnings };
}
