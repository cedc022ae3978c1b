import { fillHoles, type Span } from "@decant/core";

/**
 * Hides code from a scanner and keeps every offset. The "{" that stands in for it ends no tag or
 * value, and a URL that holds one is left as written.
 */
export function mask(text: string, spans: readonly Span[]): string {
  return fillHoles(text, spans, ({ start, end }) => "{".repeat(end - start));
}
