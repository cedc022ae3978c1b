import path from "node:path";
import { nameInContext, prefersHashedNames } from "@decant/core";
import { SheetGraphs } from "../discover/sheet-graph";
import type { SiteContext } from "../discover/site-context";
import type { DeadUrl, LeftOut, Page, SheetSource, SiteGraph } from "../discover/site-graph";
import { isTooLargeToRead } from "../discover/source-text";
import { isHtmlFile } from "../resolve/places";
import { amdModulesOf } from "./amd-modules";
import { Inventory } from "./inventory";
import { legacyEncodingFinder } from "./legacy-encodings";
import { type Constraints, type MirroredFile, MirroredFiles } from "./mirrored-files";
import { ObservedNames } from "./observed-names";
import { warnOfPrivateFetches } from "./private-fetches";
import { scanSite } from "./scan-site";
import { filesInUse, type UsedFiles, usedFilesOf } from "./used-files";

/** What `mirror` writes for a site's folder. */
export interface Mirror extends Pick<Constraints, "keepsName" | "keepsBytes"> {
  /** By source file, pages included: one that the build moves still answers at its old URL. */
  readonly files: ReadonlyMap<string, MirroredFile>;
  readonly deadUrls: readonly DeadUrl[];
  readonly leftOut: readonly LeftOut[];
}

function deadUrlsOf({ compilation }: SiteContext, { sheets, moduleGraphs }: UsedFiles): DeadUrl[] {
  const inSheets = [...sheets.values()].flatMap(({ file, text, references }) =>
    references
      .filter(({ isDead }) => isDead)
      .map(({ written, start }) => ({
        url: written,
        folder: path.dirname(file),
        at: { file: nameInContext(compilation.compiler.context, file), text, offset: start },
      })),
  );
  return [...inSheets, ...new Set(moduleGraphs.flatMap(({ deadImports }) => deadImports))];
}

/** Under a base path, even a sheet that only a script loads needs its "/…" URLs rewritten. */
async function otherSheetsOf(
  site: SiteContext,
  files: Iterable<string>,
  used: UsedFiles,
  legacyEncodingAt: Constraints["legacyEncodingAt"],
): Promise<Map<string, SheetSource>> {
  const graphs = new SheetGraphs(site);
  const sheets = new Map<string, SheetSource>();
  for (const file of site.basePath === "/" ? [] : files) {
    if (!/\.css$/i.test(file) || used.sheets.has(file) || isTooLargeToRead(file)) continue;
    sheets.set(file, await graphs.sourceOf(file, legacyEncodingAt(file) ?? {}));
  }
  return sheets;
}

/** Whether a page's source would do in the place of the built page. */
function worksAsItIs({ basePath }: SiteGraph, { file, analysis, targets }: Page): boolean {
  const isBuilt = [...targets.values()].some(({ kind }) => /^(?:entry|script)$/.test(kind));
  return basePath === "/" && isHtmlFile(file) && analysis.partials.length === 0 && !isBuilt;
}

/** Keeps every file of the site at its URL, and optimizes one only where no script can notice. */
export async function planMirror(site: SiteContext, graph: SiteGraph): Promise<Mirror> {
  const { compiler, options } = site.compilation;
  const used = usedFilesOf(graph);
  for (const file of filesInUse(graph, used)) site.named.add(file);
  const inventory = new Inventory(site, graph.partials);
  const hashesNames = prefersHashedNames(compiler);
  const optimizes = hashesNames || options.optimization.minimize;
  const names = optimizes ? new ObservedNames([...inventory.files, ...used.named]) : undefined;
  scanSite(graph, used, inventory, names);
  await warnOfPrivateFetches(site, graph.pages);

  const isObserved = names?.keepsNameTest(inventory.files);
  const pinnedPages = new Set(
    graph.pages
      .filter((page) => worksAsItIs(graph, page))
      .map(({ file }) => file)
      .filter((file) => names?.keepsBytes(file)),
  );
  const pageFiles = new Set(graph.pages.map(({ file }) => file));
  const constraints: Constraints = {
    keepsName: (file) => !hashesNames || isObserved!(file, used.classicScripts.get(file)?.text),
    keepsBytes: (file) =>
      pageFiles.has(file) ? pinnedPages.has(file) : Boolean(names?.keepsBytes(file)),
    legacyEncodingAt: legacyEncodingFinder(graph, inventory.files),
  };
  const files = [...inventory.files].sort();
  const otherSheets = await otherSheetsOf(site, files, used, constraints.legacyEncodingAt);
  const pages = options.optimization.minimize ? graph.pages : [];
  const amdModules = await amdModulesOf(site.compilation, pages, files);
  const classicScripts = new Map([...amdModules, ...used.classicScripts]);
  const mirrored = new MirroredFiles(site, { ...used, classicScripts }, otherSheets, constraints);
  return {
    ...constraints,
    files: new Map(files.map((file) => [file, mirrored.of(file)])),
    deadUrls: deadUrlsOf(site, used),
    leftOut: inventory.leftOut.filter(({ file }) => !inventory.files.has(file)),
  };
}
