import { blocksParsing, type PageAnalysis, type PageHole, valueIn } from "../analyze/page-analysis";
import type { BundleChunk, PageInput } from "../name/page-input";
import type { Edits } from "./edits";
import type { Tags } from "./tags";

/** On the tag of a development server's client: the name of the page. */
export const PAGE_ATTRIBUTE = "data-decant-page";
/** On the same tag: which version of the page this is. */
export const FINGERPRINT_ATTRIBUTE = "data-decant-version";

/** A script that needs chunks, with the place where a tag loads in time for it. */
interface User {
  hole: PageHole;
  chunks: readonly BundleChunk[];
  offset: number;
  isDeferred: boolean;
}

const isDeferred = ({ role, tag }: PageHole): boolean =>
  valueIn(tag, "async") === undefined &&
  (role !== "classic-script" || valueIn(tag, "defer") !== undefined);

function usersOf({ holes, endOfHead }: PageAnalysis, input: PageInput): User[] {
  const bundles = input.fillings.flatMap((filling, index): User[] => {
    if (filling?.kind !== "bundle") return [];
    const hole = holes[index]!;
    // A script in a `<template>` may be run at any time, so what it needs is loaded up front.
    const isInert = hole.tag?.isInert ?? true;
    const offset = isInert ? endOfHead : hole.tag!.start;
    return [{ hole, chunks: filling.chunks, offset, isDeferred: !isInert && isDeferred(hole) }];
  });
  // A call of `import()` waits for its importer, so that need not hold up the page.
  const importers = input.scriptNeeds.map(({ hole, importer }): User => {
    return { hole: holes[hole]!, chunks: importer, offset: endOfHead, isDeferred: true };
  });
  return [...bundles, ...importers.filter(({ chunks }) => chunks.length > 0)];
}

/** Where a tag stands before every bundle of the page. */
export function beforeBundles(analysis: PageAnalysis, input: PageInput): number {
  return Math.min(analysis.endOfHead, ...usersOf(analysis, input).map(({ offset }) => offset));
}

/**
 * Points the tags of a page's bundles at their files, and adds a tag for each other chunk that they
 * need: once, and before the first that needs it. Gives the tags for their CSS, for the head.
 */
export function loadBundles(
  analysis: PageAnalysis,
  input: PageInput,
  tags: Tags,
  edits: Edits,
): string[] {
  const { fillings, live, isModuleOutput } = input;
  const type = isModuleOutput ? "module" : undefined;
  const users = usersOf(analysis, input);
  const loaded = new Set(live?.chunks.map(({ id }) => id));
  const liveTags = (live?.chunks ?? [])
    .flatMap(({ scripts }) => scripts)
    .map((file) =>
      tags.script(file, {
        type,
        [PAGE_ATTRIBUTE]: live!.page,
        [FINGERPRINT_ATTRIBUTE]: live!.fingerprint,
      }),
    );
  edits.insert(beforeBundles(analysis, input), liveTags.join(""));

  for (const { hole, chunks, offset } of users.toSorted((a, b) => a.offset - b.offset)) {
    const isImporter = fillings[analysis.holes.indexOf(hole)]?.kind !== "bundle";
    // As an ES module, a bundle imports its other chunks itself.
    const own = isModuleOutput ? chunks.slice(isImporter ? -1 : chunks.length) : chunks;
    for (const { id, scripts } of own.filter((chunk) => !loaded.has(chunk.id))) {
      loaded.add(id);
      const sharing = users.filter((user) => user.chunks.some((chunk) => chunk.id === id));
      const defer = !type && sharing.every((user) => user.isDeferred);
      edits.insert(
        offset,
        scripts.map((file) => tags.script(file, { type, defer }, hole)).join(""),
      );
    }
  }

  const styles: string[] = [];
  const styled = new Set<string>();
  const inRunningOrder = [...analysis.holes.entries()].sort(
    ([, a], [, b]) => Number(blocksParsing(b)) - Number(blocksParsing(a)),
  );
  for (const [index, hole] of inRunningOrder) {
    const filling = fillings[index];
    if (filling?.kind !== "bundle") continue;
    const chunks = filling.chunks.filter(({ id }) => !styled.has(id));
    const links = chunks
      .flatMap(({ stylesheets }) => stylesheets)
      .map((file) => tags.stylesheet(file, hole));
    if (hole.tag?.isInert) {
      // The CSS takes effect when the script does.
      edits.insert(hole.tag.start, links.join(""));
    } else {
      styles.push(...links);
      for (const { id } of chunks) styled.add(id);
    }
    const charset = valueIn(hole.tag, "charset") && "utf-8";
    const file = filling.file && (charset ? { ...filling.file, needsCharset: true } : filling.file);
    if (file) tags.load(hole, file);
    if (hole.tag && hole.role === "classic-script") edits.setAttributes(hole.tag, { type });
  }
  return styles;
}
