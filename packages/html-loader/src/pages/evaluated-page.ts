import { evaluateText, PublicPathMarker, type Span, wordNotIn } from "@decant/core";
import type { LoaderContext } from "webpack";

const UNSCANNED = "decant-unscanned";

/** Whether this module only exists to run a page's code, and must leave its URLs alone. */
export const isUnscanned = (loader: LoaderContext<unknown>): boolean =>
  loader.resourceQuery.endsWith(UNSCANNED);

/** Runs a page that holds code (`interpolate`, `postprocessor`), to get the HTML to scan. */
export async function evaluatePage(
  loader: LoaderContext<unknown>,
): Promise<{ text: string; publicPaths: Span[] }> {
  const marker = new PublicPathMarker();
  const request = `${loader.request}${loader.resourceQuery ? "&" : "?"}${UNSCANNED}`;
  const pieces = marker.split(await evaluateText(loader, request, marker));
  // It reads as a remote URL, so the scan leaves alone what is already settled.
  const standIn = `${wordNotIn(pieces.join(""))}:`;
  let position = 0;
  const publicPaths = pieces.slice(0, -1).map(({ length }) => {
    const start = position + length;
    return { start, end: (position = start + standIn.length) };
  });
  return { text: pieces.join(standIn), publicPaths };
}
