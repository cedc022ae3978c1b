import path from "node:path";
import { fileOfModule } from "@decant/core";
import type { Compilation, Module, NormalModule } from "webpack";
import { PAGE_TYPE } from "../analyze/page-analysis";

export interface EntryPage {
  readonly module: NormalModule;
  readonly file: string;
  readonly name: string;
}

/** Takes the pages out of the config's entries, so that webpack writes no script for them. */
export function takeEntryPages({ entries, moduleGraph }: Compilation): EntryPage[] {
  const isPage = (module: Module | null): module is NormalModule => module?.type === PAGE_TYPE;
  const pages: EntryPage[] = [];
  for (const [entryName, entry] of entries) {
    const modules = entry.dependencies.map((dependency) => moduleGraph.getModule(dependency));
    const own = modules.filter(isPage);
    if (own.length === 0) continue;
    const isNamed = entryName !== "main" && own.length === 1;
    for (const module of own) {
      const file = fileOfModule(module)!.path;
      const name = isNamed ? entryName : path.parse(file).name.replace(/[?#]/g, "_");
      pages.push({ module, file, name });
    }
    entry.dependencies = entry.dependencies.filter((_, index) => !isPage(modules[index]!));
    if (entry.dependencies.length === 0) entries.delete(entryName);
  }
  return pages;
}
