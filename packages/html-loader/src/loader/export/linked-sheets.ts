import path from "node:path";
import {
  CSS_COST_PER_BYTE,
  isStylesheet,
  isStylesheetSource,
  largestInput,
  parseLocalUrl,
  readFile,
  rootsOf,
  scanCss,
  sizeOfFile,
} from "@decant/core";
import type { LoaderContext } from "webpack";
import type { Reference } from "../../html/references";
import { attributeOf, type Token } from "../../html/tokens";
import { Policy } from "../../policy";
import { Observations } from "../../policy/observations";

type Loader = LoaderContext<unknown>;

/** The stylesheets that a URL may stand for. "~pkg/a.css" is looked for in the project's packages. */
function pathsOf(loader: Loader, url: string, folder: string): string[] {
  const name = parseLocalUrl(url)?.path;
  if (!name || !isStylesheet(name)) return [];
  if (name.startsWith("~")) return [path.join(loader.rootContext, "node_modules", name.slice(1))];
  return (name.startsWith("/") ? rootsOf(loader) : [folder]).map((start) => path.join(start, name));
}

/**
 * The policy's answer for HTML that becomes a string. That is minified before any sheet is built, so
 * only the plain CSS that it links can be judged. Any other sheet may show any white space.
 */
export function preformattedOfString(
  loader: Loader,
  text: string,
  tokens: readonly Token[],
  references: readonly Reference[],
): string[] {
  const seen = new Observations();
  const sheets: string[] = [];
  const files = new Set(references.flatMap(({ url }) => pathsOf(loader, url, loader.context)));
  for (const file of files) {
    const size = sizeOfFile(loader, file);
    if (size === undefined) continue;
    seen.hasUnreadStyles ||= isStylesheetSource(file) || size > largestInput(CSS_COST_PER_BYTE);
    const css = seen.hasUnreadStyles ? "" : String(readFile(loader, file));
    sheets.push(css);
    for (const { target } of /@(?:import|\w*\\)/i.test(css) ? scanCss(css).imports : []) {
      for (const imported of pathsOf(loader, target.url, path.dirname(file))) files.add(imported);
    }
  }
  // Most strings are templates with no styles, and are spared the scan.
  if (sheets.length === 0 && !/<style|white-?space/i.test(text)) return [];
  seen.addMarkup(text, tokens);
  seen.hasUnreadScripts = tokens.some(
    (tag) => tag.kind === "start" && tag.name === "script" && attributeOf(tag, "src"),
  );
  return new Policy(seen).preformatted(sheets);
}
