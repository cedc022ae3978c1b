import { CSS_COST_PER_BYTE, filesOfChunks, isOfKind, largestInput, lazy } from "@decant/core";
import type { Compilation } from "webpack";
import type { Policy } from "../../policy";
import { ANY_ELEMENT } from "../../policy/white-space-rules";
import type { PageAnalysis } from "../analyze/page-analysis";

const minifier = lazy<typeof import("../../minify")>(() => require("../../minify"));

/**
 * The elements whose white space may show. A script can link any sheet, and put any HTML into any
 * page, so every CSS file of the output counts for every page.
 */
export function preformattedInSite(compilation: Compilation, policy: Policy): string[] {
  const { assets } = compilation;
  const sheets = Object.keys(assets).filter((name) => isOfKind(name, "css"));
  if (sheets.some((name) => assets[name]!.size() > largestInput(CSS_COST_PER_BYTE)))
    return [ANY_ELEMENT];
  const textOf = (name: string): string => String(assets[name]!.source());
  function* texts(): Generator<string> {
    for (const name of sheets) yield textOf(name);
  }
  return policy.preformatted(
    texts(),
    filesOfChunks(compilation, [...compilation.chunks], "js").map(textOf),
  );
}

/** The second pass of minifying, on a page that has its URLs and its tags. */
export async function minifyWhiteSpace(
  { secondPass: options }: PageAnalysis,
  html: string,
  preformatted: readonly string[] = [],
): Promise<string> {
  if (!options) return html;
  const markup = { text: html, scanned: html, holes: [] };
  return (await minifier.minify(markup, { options, preformatted, isPage: true })).text;
}
