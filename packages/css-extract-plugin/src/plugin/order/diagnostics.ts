import { defineDiagnostics } from "@decant/core";

export interface Disagreement {
  chunk: string;
  /** One line for each side. */
  imports: string[];
  /** Under `order: "exact"`, where only the config can force sheets out of order. */
  isExact: boolean;
}

const UNNAME_CHUNK =
  "Leave the chunk's CSS to the plugin: remove the cache group's `name` or give it " +
  "`type: /javascript/`, or give each import() a webpackChunkName of its own.";

const indent = (lines: string[]): string => lines.map((line) => `  ${line}`).join("\n");

export const diagnose = defineDiagnostics({
  DECANT_CSS_ORDER_CONFLICT: (details: Disagreement & { loser: string; winner: string }) => ({
    problem: [
      `Conflicting order in chunk ${details.chunk}. Only order decides between these rules, and the second one wins:`,
      indent([details.loser, details.winner]),
      "The imports disagree:",
      indent(details.imports),
    ].join("\n"),
    remedy:
      (details.isExact
        ? `${UNNAME_CHUNK} Or let`
        : "Import the two sheets in the same order everywhere, or let") +
      " a more specific selector or an @layer decide. " +
      'If the rules never style the same element, set ignoreOrder to "unrelated" (passes over selectors that share no class, id or tag) or to true.',
  }),
  DECANT_CSS_ORDER_UNCHECKED: (details: Disagreement & { reason: string }) => ({
    problem: [
      `Conflicting order in chunk ${details.chunk}. It may change a style, but this sheet could not be analysed to find out (${details.reason}).`,
      "The imports disagree:",
      indent(details.imports),
    ].join("\n"),
    remedy: details.isExact
      ? `${UNNAME_CHUNK} Or set ignoreOrder to true.`
      : "Mend the sheet's syntax, or import the sheets in the same order everywhere.",
  }),
  DECANT_CSS_ORDER_MORE: ({ chunk, count }: { chunk: string; count: number }) => ({
    problem: `Chunk ${chunk} has ${count} more order ${count === 1 ? "conflict" : "conflicts"}.`,
    remedy: "Mend those above to see the rest. One misplaced import often causes many.",
  }),
});
