import { readFileSync } from "node:fs";
import { isHtmlFile, nameInContext, parseLocalUrl } from "@decant/core";
import { mentionsInMarkup, mentionsInScript } from "../analyze/mentions";
import { withBasePath } from "../base-path";
import { diagnose } from "../diagnostics";
import type { SiteContext } from "./site-context";
import { type Page, type SiteGraph, unbundledScriptsOf } from "./site-graph";
import { isTooLargeToRead } from "./source-text";

/** The strings of a page's unbundled scripts that look like file names, by the file that has them. */
function mentionsByFile({ file, analysis, targets }: Page): [string, () => readonly string[]][] {
  const imports = new Set(analysis.holes.map(({ written }) => written));
  const found: ReturnType<typeof mentionsByFile> = [
    [file, () => analysis.mentions.filter((name) => !imports.has(name))],
  ];
  for (const target of targets.values()) {
    if (target.kind === "script") found.push([target.script.file, () => target.script.mentions]);
    for (const { file, text, facts } of unbundledScriptsOf(target)) {
      const isImport = (name: string): boolean =>
        facts.imports.some((one) => one.specifier === name);
      found.push([file, () => mentionsInScript(text, facts).filter((name) => !isImport(name))]);
    }
  }
  return found;
}

async function warnOfRootUrls(
  site: SiteContext,
  file: string,
  urls: readonly string[],
): Promise<void> {
  const { compilation, basePath, resolver, root } = site;
  for (const url of urls.filter((name) => withBasePath(name, basePath) !== name)) {
    const local = parseLocalUrl(url);
    if (!local || !(await resolver.fileAt(local.path, root))) continue;
    const at = { file: nameInContext(compilation.compiler.context, file) };
    compilation.warnings.push(diagnose("DECANT_URL_MISSES_BASE_PATH", { url, basePath }, at));
  }
}

/** Under "/repo/", `fetch("/data.json")` leaves the site. A string cannot be rewritten safely. */
export async function warnOfRootUrlsInScripts(
  site: SiteContext,
  pages: readonly Page[],
): Promise<void> {
  if (site.basePath === "/") return;
  for (const [file, mentions] of new Map(pages.flatMap(mentionsByFile))) {
    await warnOfRootUrls(site, file, mentions());
  }
}

/** The same for the HTML that is no page, and so keeps its bytes. */
export async function warnOfRootUrlsInFragments(
  site: SiteContext,
  { pages, guessed, publicFiles }: SiteGraph,
  mirrored: Iterable<string> = [],
): Promise<void> {
  if (site.basePath === "/") return;
  const files = new Set([...mirrored, ...[...guessed, ...publicFiles].map(({ file }) => file)]);
  for (const { file } of [...pages, ...publicFiles.filter(({ content }) => content)])
    files.delete(file);
  for (const file of [...files].filter((one) => isHtmlFile(one) && !isTooLargeToRead(one))) {
    await warnOfRootUrls(site, file, mentionsInMarkup(readFileSync(file, "utf8")));
  }
}
