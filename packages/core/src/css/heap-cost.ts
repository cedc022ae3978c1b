import type { LoaderContext } from "webpack";
import { nameInContext } from "../paths/name-in-context";
import { checkSize } from "../text/size-limit";

// How much heap a sheet needs depends on what is in it. The figures are bytes at the peak of a build,
// measured on sheets that hold nothing else, and rounded up.

/** Copies of the text, and its source map. */
export const CSS_COST_PER_BYTE = 24;

const COSTS = {
  /** A hole, or a rule that is cut out. */
  references: [/url\(|["']\s*[\d,)]|-->|<!--|\}\s*[};]\s*\{/gi, 400],
  /** A module in webpack's graph. */
  imports: [/@import|@layer[^{;@]*;/gi, 6000],
  /** An export of a CSS Module, which webpack tracks. */
  names: [/[.#][a-z_\x80-\uffff-]/gi, 2500],
  /** A hole for a prefix, which each compound selector gets in a sheet with `@namespace`. */
  prefixes: [/[\s,>+~{}([]+/g, 300],
  /** A node of postcss's tree, with its mappings. */
  nodes: [/[{};]/g, 1600],
} as const;

/** Counting would cost more than it tells, since `checkSize` passes any text of this size. */
const SMALL = 2 ** 20;

function count(pattern: RegExp, text: string): number {
  let found = 0;
  pattern.lastIndex = 0;
  while (pattern.test(text)) found++;
  return found;
}

/** Throws DECANT_TOO_LARGE before work that would exhaust the heap, which would end the process. */
export function checkCssHeapCost(
  loader: Pick<LoaderContext<unknown>, "rootContext" | "resourcePath">,
  text: string,
  kinds: (keyof typeof COSTS)[],
): void {
  if (text.length <= SMALL) return;
  let cost = 0;
  for (const [pattern, each] of kinds.map((kind) => COSTS[kind]))
    cost += count(pattern, text) * each;
  const costPerByte = Math.max(CSS_COST_PER_BYTE, CSS_COST_PER_BYTE / 2 + cost / text.length);
  const file = nameInContext(loader.rootContext, loader.resourcePath);
  checkSize(text.length, { file, costPerByte });
}
