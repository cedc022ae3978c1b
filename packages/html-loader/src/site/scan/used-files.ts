import type { ModuleGraph, ScriptSource, SheetSource, SiteGraph } from "../discover/site-graph";

/** The mirrored files that pages are known to load, and as what. Only these are ever changed. */
export interface UsedFiles {
  readonly classicScripts: ReadonlyMap<string, ScriptSource>;
  readonly modules: ReadonlyMap<string, ScriptSource>;
  readonly sheets: ReadonlyMap<string, SheetSource>;
  /** Every file that a page or one of these sheets names. */
  readonly named: ReadonlySet<string>;
  readonly moduleGraphs: readonly ModuleGraph[];
}

export function usedFilesOf({ pages }: SiteGraph): UsedFiles {
  const targets = pages.flatMap((page) => [...page.nonAssets.values()]);
  const mirrored = targets.filter((target) => target.kind === "mirrored");
  const moduleGraphs = targets.flatMap((target) => ("modules" in target && target.modules) || []);
  const byFile = <Source extends { file: string }>(sources: Source[]): Map<string, Source> =>
    new Map(sources.map((source) => [source.file, source]));
  const sheets = byFile(mirrored.flatMap((target) => target.sheets ?? []));
  const inSheets = [...sheets.values()].flatMap(({ references }) => references);
  return {
    classicScripts: byFile(mirrored.flatMap(({ script }) => script ?? [])),
    modules: byFile(moduleGraphs.flatMap(({ modules }) => modules)),
    sheets,
    named: new Set([...mirrored, ...inSheets].flatMap(({ file }) => file ?? [])),
    moduleGraphs,
  };
}

/** Every file that the output needs at its own URL, as far as discovery has found. */
export function filesInUse({ linkedFiles, preloads }: SiteGraph, used: UsedFiles): string[] {
  return [
    ...[...linkedFiles, ...preloads].map(({ file }) => file),
    ...[...used.named, ...used.sheets.keys(), ...used.modules.keys()],
    ...used.moduleGraphs.flatMap(({ dataFiles }) => dataFiles),
  ];
}
