import path from "node:path";
import { answerOfStaticHost, nameInContext, positionAt, type SiteReport } from "@decant/core";
import { locationOf, type Page } from "../discover/site-graph";
import type { BuiltSite } from "../entries/built-site";
import { pathOfUrl } from "../resolve/resolver";

/** A form may post to a program, which is no file. */
const OF_FORM = /action\s*=\s*["']?$/i;

/** A page's links that no file of the source or of the output answers. */
export function deadLinksOf(
  { compilation, graph }: BuiltSite,
  page: Page,
): SiteReport["pages"][number]["deadLinks"] {
  const isInOutput = (urlPath: string): boolean => {
    const name = nameInContext(graph.root, pathOfUrl(urlPath, path.dirname(page.file), graph.root));
    return Boolean(answerOfStaticHost(name, (file) => file in compilation.assets));
  };
  return [...page.nonAssets].flatMap(([hole, { kind }]) => {
    if (kind !== "dead-link" || hole.isGuess || isInOutput(hole.url.path)) return [];
    if (OF_FORM.test(page.analysis.text.slice(Math.max(0, hole.start - 20), hole.start))) return [];
    const { file, text, offset, written } = locationOf(page, hole);
    return [{ url: written ?? hole.written, file, line: positionAt(text!, offset!).line }];
  });
}
