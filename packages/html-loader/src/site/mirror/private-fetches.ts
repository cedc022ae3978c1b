import { memoize, nameInContext, parseLocalUrl } from "@decant/core";
import { diagnose } from "../diagnostics";
import { baseFolderOf } from "../discover/pages";
import type { SiteContext } from "../discover/site-context";
import { type Page, type ScriptSource, unbundledScriptsOf } from "../discover/site-graph";

/** As in `fetch("package.json")`, jQuery's `getJSON(…)` or XMLHttpRequest's `open("GET", …)`. */
const FETCH = /\b(?:fetch|getJSON|open)\(\s*(?:["'`]GET["'`]\s*,\s*)?["'`]([^"'`\n]{1,300})["'`]/g;

const fetchesIn = (code: string): string[] => Array.from(code.matchAll(FETCH), ([, url]) => url!);

/** A private file is never published, so a script that fetches one works only before the build. */
export async function warnOfPrivateFetches(
  { compilation, root, resolver, publishing }: SiteContext,
  pages: readonly Page[],
): Promise<void> {
  // A call in a comment is not among the script's strings.
  const fetchesOf = memoize(({ text, facts }: ScriptSource) =>
    fetchesIn(text).filter((url) => facts.literals.includes(url)),
  );
  const reported = new Set<string>();
  for (const page of pages) {
    const scripts = [...page.nonAssets.values()].flatMap(unbundledScriptsOf);
    const fetches = [
      ...fetchesIn(page.analysis.text).map((url) => ({ url, by: page.file })),
      ...scripts.flatMap((script) => fetchesOf(script).map((url) => ({ url, by: script.file }))),
    ];
    for (const { url, by } of fetches) {
      const local = parseLocalUrl(url);
      const file = local && (await resolver.fileAt(local.path, baseFolderOf(root, page)));
      if (!file || reported.has(file)) continue;
      const { reason, remedy, option, isByConfig } = publishing.refusalOfUnnamed(file) ?? {};
      if (!reason || !remedy || isByConfig) continue;
      reported.add(file);
      const at = { file: nameInContext(compilation.compiler.context, by) };
      compilation.warnings.push(
        diagnose("DECANT_NOT_PUBLISHED", { url, reason, remedy, option }, at),
      );
    }
  }
}
