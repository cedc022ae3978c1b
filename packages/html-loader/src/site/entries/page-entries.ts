import { memoizeWeakly, type PageEntry, scanCss } from "@decant/core";
import { blocksParsing, isConditional, type PageHole } from "../analyze/page-analysis";
import {
  entriesOf,
  entryOf,
  type EntryRequest,
  type MirroredTarget,
  type Page,
} from "../discover/site-graph";
import type { SiteBuild } from "./built-site";

/** A linked sheet that `mirror` keeps as a file, and what it imports with no condition. */
function filesThatApply({ file, sheets = [] }: MirroredTarget): string[] {
  const files = new Set([file]);
  for (const next of files) {
    const sheet = sheets.find((each) => each.file === next);
    if (!sheet?.references.some(({ isImport }) => isImport)) continue;
    for (const { target, conditions, isMisplaced } of scanCss(sheet.text).imports) {
      const imported = sheet.references.find(({ start }) => start === target.start)?.file;
      if (imported && !conditions && !isMisplaced) files.add(imported);
    }
  }
  return [...files];
}

/** A page's entry, before webpack has a name for it. A mirrored sheet goes by its file. */
type Load = Omit<PageEntry, "name"> & { source: EntryRequest | string };

/**
 * What a page loads, in the order in which its CSS takes effect. The CSS of its scripts is linked at
 * the end of the head, between its own links, in the order in which the scripts run.
 */
const loadsOf = memoizeWeakly((page: Page): Load[] => {
  const hasScripts = entriesOf(page).some(([, { kind }]) => kind !== "stylesheet");
  const rankOf = (hole: PageHole): number => {
    if (hole.role === "stylesheet") return hole.start < page.analysis.endOfHead ? 0 : 3;
    return blocksParsing(hole) ? 1 : 2;
  };
  const targets = [...page.nonAssets].sort(([a], [b]) => rankOf(a) - rankOf(b));
  return targets.flatMap(([{ role, tag }, target]): Load[] => {
    const source = target.kind === "mirrored" && target.sheets ? target.file : entryOf(target);
    if (source === undefined) return [];
    if (role !== "stylesheet") return [{ source, kind: "script" }];
    const link = { source, kind: "stylesheet", isConditional: isConditional(tag) } as const;
    if (target.kind !== "mirrored") return [link];
    return hasScripts ? [{ ...link, files: filesThatApply(target) }] : [];
  });
});

/** Names a page's entries as the CSS plugin knows them. One that has become an asset is left out. */
export function pageEntriesOf(page: Page, entries: SiteBuild["entries"]): PageEntry[] {
  const named: PageEntry[] = [];
  for (const { source, kind, isConditional, files } of loadsOf(page)) {
    const name = typeof source === "string" ? source : entries.get(source)?.name;
    if (name !== undefined) named.push({ name, kind, isConditional, files });
  }
  return named;
}
