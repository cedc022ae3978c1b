import { buildContractOf, type PageEntry } from "@decant/core";
import type { Compilation } from "webpack";
import type { ChunkGroup } from "../import-order";

/** What can be in one document. */
export interface Page {
  /** The names of the stylesheets that it links with no condition. Only a site has them. */
  links: string[];
  /** The entries of its scripts, each after those that it depends on. */
  entries: ChunkGroup[];
  /** Those entries, then the `import()`s that they can lead to, nearest first. */
  groups: ChunkGroup[];
}

function pageOf(links: string[], scripts: ChunkGroup[]): Page {
  const entries = new Set<ChunkGroup>();
  const addEntry = (entry: ChunkGroup): void => {
    if (entries.has(entry)) return;
    for (const dependedOn of entry.parentsIterable) addEntry(dependedOn);
    entries.add(entry);
  };
  scripts.forEach(addEntry);
  // A Set's loop also visits what is added during it.
  const groups = new Set(entries);
  for (const group of groups) {
    for (const child of group.childrenIterable) if (!child.isInitial()) groups.add(child);
  }
  return { links, entries: [...entries], groups: [...groups] };
}

export interface Pages {
  /** Those of HtmlEntryPlugin. */
  site: Page[];
  /** We cannot know which of the config's own entries share a document, so they count as one. */
  other: Page;
  /** Each linked stylesheet, under a condition or not. Its file stays as it is. */
  links: PageEntry[];
}

export function pagesOf(compilation: Compilation): Pages {
  const entryOf = ({ name }: { name: string }): ChunkGroup[] => {
    const entry = compilation.entrypoints.get(name);
    return entry ? [entry] : [];
  };
  const described = buildContractOf(compilation).pageEntries ?? [];
  const site = described.map((entries) => {
    const links = entries.filter(({ kind, isConditional }) => kind !== "script" && !isConditional);
    const scripts = entries.filter(({ kind }) => kind === "script");
    return pageOf(
      links.map(({ name }) => name),
      scripts.flatMap(entryOf),
    );
  });
  const inSite = new Set(described.flat().flatMap(entryOf));
  const others = [...compilation.entrypoints.values()].filter((entry) => !inSite.has(entry));
  const stylesheets = described.flat().filter(({ kind }) => kind === "stylesheet");
  const links = new Map(stylesheets.map((link) => [link.name, link]));
  return { site, other: pageOf([], others), links: [...links.values()] };
}
