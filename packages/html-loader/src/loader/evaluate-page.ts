import { evaluateText, PublicPathMarker, type Span, wordNotIn } from "@decant/core";
import type { LoaderContext } from "webpack";
import { unscannedRequest } from "./interpolated-partials";

/** Runs a page that holds code (`interpolate`, `postprocessor`), to get the HTML to scan. */
export async function evaluatePage(
  loader: LoaderContext<unknown>,
): Promise<{ text: string; publicPaths: Span[] }> {
  const marker = new PublicPathMarker();
  const pieces = marker.split(await evaluateText(loader, unscannedRequest(loader), marker));
  // It reads as the scheme of a remote URL, so the scan leaves alone the URLs that the code gave.
  const standIn = `${wordNotIn(pieces.join(""))}:`;
  const publicPaths: Span[] = [];
  for (const piece of pieces.slice(0, -1)) {
    const start = (publicPaths.at(-1)?.end ?? 0) + piece.length;
    publicPaths.push({ start, end: start + standIn.length });
  }
  return { text: pieces.join(standIn), publicPaths };
}
