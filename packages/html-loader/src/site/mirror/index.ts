import path from "node:path";
import { isCssFile, isHtmlFile, nameInContext, prefersHashedNames } from "@decant/core";
import { diagnose } from "../diagnostics";
import { importsWithBasePath } from "../discover/script-targets";
import { SheetGraphs } from "../discover/sheet-graph";
import { isReplacedPhoto } from "../discover/photos";
import type { SiteContext } from "../discover/site-context";
import type {
  DeadUrl,
  LeftOut,
  Page,
  ScriptSource,
  SheetSource,
  SiteGraph,
} from "../discover/site-graph";
import { isTooLargeToRead } from "../discover/source-text";
import { finalScriptText } from "../minify/scripts";
import { amdModulesOf } from "./amd-modules";
import { legacyEncodingFinder } from "./legacy-encodings";
import {
  type Constraints,
  type FinalScript,
  type MirroredFile,
  MirroredFiles,
} from "./mirrored-files";
import { warnOfPrivateFetches } from "./private-fetches";
import type { Scan } from "../scan/scan-site";
import type { UsedFiles } from "../scan/used-files";

/** Under `optimize`, an image of this many bytes is written once, and gets no hashed copy. */
const SMALLEST_PHOTO = 4096;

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
    if (!isCssFile(file) || used.sheets.has(file) || isTooLargeToRead(file)) continue;
    sheets.set(file, await graphs.sourceOf(file, legacyEncodingAt(file) ?? {}));
  }
  return sheets;
}

/** Whether a page keeps its bytes. For a guess to ask that, its source has to work as it is. */
function isPinned(
  site: SiteContext,
  { policy }: Scan,
  { file, analysis, nonAssets }: Page,
): boolean {
  const { compilation, basePath, publishing } = site;
  if (!isHtmlFile(file) || !publishing.isMirrored(file)) return false;
  const isBuilt = [...nonAssets.values()].some(({ kind }) => /^(?:entry|script)$/.test(kind));
  const needsBuild = isBuilt || analysis.needsBuild;
  if (!policy.isKept(file)) return basePath === "/" && !needsBuild && policy.keepsBytes(file);
  const at = { file: nameInContext(compilation.compiler.context, file) };
  if (needsBuild) compilation.warnings.push(diagnose("DECANT_KEPT_PAGE_UNBUILT", undefined, at));
  return true;
}

/** The scripts that pages run, each with the text to write for it. */
async function finalScriptsOf(
  { compilation, basePath }: SiteContext,
  { policy, used }: Scan,
  amdModules: ReadonlyMap<string, ScriptSource>,
): Promise<Map<string, FinalScript>> {
  const sources = new Map([...amdModules, ...used.classicScripts, ...used.modules]);
  const finish = async (source: ScriptSource): Promise<[string, FinalScript]> => {
    const { file, facts } = source;
    const based = { file, text: importsWithBasePath(source.text, facts, basePath) };
    const goal = used.modules.has(file) ? "module" : "classic";
    return [file, { source, text: await finalScriptText(compilation, policy, based, goal) }];
  };
  return new Map(await Promise.all(Array.from(sources.values(), finish)));
}

/** Keeps every file of the site at its URL, and changes one only as far as the policy allows. */
export async function planMirror(site: SiteContext, graph: SiteGraph, scan: Scan): Promise<Mirror> {
  const { compiler, options } = site.compilation;
  const { policy, used } = scan;
  const inventory = scan.inventory!;
  await warnOfPrivateFetches(site, graph.pages);
  const pinned = new Map(graph.pages.map((page) => [page.file, isPinned(site, scan, page)]));
  const constraints: Constraints = {
    keepsName: (file) =>
      !prefersHashedNames(compiler) ||
      isReplacedPhoto(site, file, SMALLEST_PHOTO) ||
      policy.keepsName(file, used.classicScripts.get(file)?.text),
    keepsBytes: (file) => pinned.get(file) ?? policy.keepsBytes(file),
    legacyEncodingAt: legacyEncodingFinder(graph, inventory.files),
  };
  const files = [...inventory.files].sort();
  const otherSheets = await otherSheetsOf(site, files, used, constraints.legacyEncodingAt);
  const pages = options.optimization.minimize ? graph.pages : [];
  const scripts = await finalScriptsOf(
    site,
    scan,
    await amdModulesOf(site.compilation, pages, files),
  );
  const mirrored = new MirroredFiles(site, used, otherSheets, scripts, constraints);
  return {
    ...constraints,
    files: new Map(files.map((file) => [file, mirrored.of(file)])),
    deadUrls: deadUrlsOf(site, used),
    leftOut: inventory.leftOut.filter(({ file }) => !inventory.files.has(file)),
  };
}
