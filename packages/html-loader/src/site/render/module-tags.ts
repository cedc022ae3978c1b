import { urlOfOutput } from "@decant/core";
import { type PageAnalysis, valueIn } from "../analyze/page-analysis";
import { INTEGRITY_ATTRIBUTE } from "../browser-semantics/chunk-tags-runtime";
import type { PageInput } from "../name/page-input";
import { beforeBundles } from "./bundles";
import { type Edits, formatTag } from "./edits";
import type { PageUrls } from "./page-urls";
import type { Tags } from "./tags";

/** Has a browser fetch the static imports of unbundled modules at once, and not level by level. */
export function preloadModules(
  { holes, endOfHead, csp }: PageAnalysis,
  { scriptNeeds, fillings }: PageInput,
  tags: Tags,
  edits: Edits,
): void {
  const preloaded = new Set(
    fillings.flatMap((filling, index) =>
      filling?.kind === "file" && holes[index]!.tag ? filling.file.name + filling.query : [],
    ),
  );
  // A module that is fetched before an import map is read makes some browsers ignore the map.
  const lastMap = holes.findLast(({ role }) => role === "import-map");
  for (const { hole: index, modules } of scriptNeeds) {
    const hole = holes[index]!;
    const isAllowed = csp.allowsScriptPreloads || valueIn(hole.tag, "nonce") !== undefined;
    if (!hole.tag || hole.tag.isInert || !isAllowed) continue;
    const fresh = modules.filter(({ name }) => !preloaded.has(name));
    for (const { name } of fresh) preloaded.add(name);
    const offset = lastMap && lastMap.start > endOfHead ? hole.tag.start : endOfHead;
    edits.insert(offset, fresh.map((file) => tags.modulePreload(file, hole)).join(""));
  }
}

/**
 * Lists the integrity of the chunks that the page may load later. The list is in the page, and not in
 * a bundle, because a bundle's own hash would otherwise depend on every chunk.
 */
export function listLazyIntegrity(
  analysis: PageAnalysis,
  input: PageInput,
  urls: PageUrls,
  edits: Edits,
): void {
  const { lazyFiles, isModuleOutput } = input;
  if (lazyFiles.length === 0) return;
  const json = (value: unknown): string => JSON.stringify(value).replaceAll("<", "\\u003c");
  const byName = lazyFiles.map(({ name, integrity }) => [urlOfOutput(name), integrity]);
  const attributes = { type: "application/json", [INTEGRITY_ATTRIBUTE]: true };
  const offset = beforeBundles(analysis, input);
  edits.insert(offset, formatTag("script", attributes, json(Object.fromEntries(byName))));

  // Chunks that are ES modules are loaded by `import()`, which only an import map can check.
  const { allowsInlineScripts, scriptNonce: nonce } = analysis.csp;
  if (!isModuleOutput || !(allowsInlineScripts || nonce)) return;
  const byUrl = lazyFiles.map((file) => {
    const url = urls.ofFile(file);
    return [/^(?:[a-z]+:|\.{0,2}\/)/i.test(url) ? url : `./${url}`, file.integrity];
  });
  const map = json({ integrity: Object.fromEntries(byUrl) });
  edits.insert(offset, formatTag("script", { type: "importmap", nonce }, map));
}
