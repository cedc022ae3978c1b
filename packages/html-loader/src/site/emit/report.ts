import path from "node:path";
import {
  buildContractOf,
  dependenciesOfModule,
  fileOfModule,
  isStylesheet,
  isWithin,
  lazy,
  memoize,
  memoizeWeakly,
  nameInContext,
  type SiteReport,
  UrlAssets,
} from "@decant/core";
import type { Module } from "webpack";
import type { BuiltSite } from "../entries/built-site";
import type { SiteContext } from "../discover/site-context";
import { entryOf, type EntryRequest, type LeftOut, type Target } from "../discover/site-graph";
import { byText } from "../resolve/places";
import { filesUnder } from "../resolve/walk";
import type { Optimizer } from "../optimize";
import type { PageWeights } from "./page-weights";
import { deadLinksOf } from "./dead-links";
import { idleMarkupOf } from "./idle-markup";
import type { FinishedPage } from "./render-pages";

const weights = lazy<typeof import("./page-weights")>(() => require("./page-weights"));

/** The scripts and stylesheets, partials included, that went into an entry's first files. */
function findSources({ compilation, build }: BuiltSite, request: EntryRequest): string[] {
  const { name = "", module: own = [] } = build.entries.get(request) ?? {};
  const chunks = compilation.entrypoints.get(name)?.chunks ?? [];
  // A stylesheet's own module is in no chunk by now.
  return [own, ...chunks.map((chunk) => compilation.chunkGraph.getChunkModules(chunk))]
    .flat()
    .flatMap((module) => (module as { modules?: Module[] }).modules ?? module)
    .filter((module) => !module.type.startsWith("asset"))
    .flatMap((module) => {
      const read = [...dependenciesOfModule(compilation, module)];
      const partials = read.filter(isStylesheet);
      return [fileOfModule(module)?.path ?? [], partials].flat();
    });
}

const sourcesIn = memoizeWeakly((site: BuiltSite) =>
  memoize((request: EntryRequest) => findSources(site, request)),
);

/** The source files that a browser loads for a target before the page shows. Images are not counted. */
function codeFilesOf(site: BuiltSite, target: Target): string[] {
  const imports = ("modules" in target && target.modules?.staticImports) || [];
  const sheets = ("sheets" in target && target.sheets) || [];
  const files = [...imports, ...sheets].map(({ file }) => file);
  if (target.kind === "entry") return sourcesIn(site)(target.entry);
  if (target.kind === "script") return [target.script.file];
  return target.kind === "mirrored" ? [target.file, ...files] : files;
}

function isCompiled({ compilation, build }: BuiltSite, target: Target): boolean {
  if (target.kind !== "asset") return target.kind === "script" || entryOf(target) !== undefined;
  return Boolean(UrlAssets.of(compilation).targetOf(build.assets.get(target.asset)!));
}

function pageReport(
  site: BuiltSite,
  { page, output, linked, html }: FinishedPage,
  weightsIn: (folder: string) => PageWeights,
): SiteReport["pages"][number] {
  const { graph, mirror } = site;
  const code = [...page.targets].filter(([{ role }]) => /stylesheet|script$|module$/.test(role));
  const files = code.flatMap(([, target]) => codeFilesOf(site, target));
  const imported = code
    .flatMap(([, target]) => ("sheets" in target && target.sheets?.slice(1)) || [])
    .flatMap(({ file }) => mirror!.files.get(file) ?? [])
    .map(({ own, hashed }) => (hashed ?? own).place);
  const outputs = [...linked].map((name) => name.replace(/\?.*/s, ""));
  const report = {
    name: output.name,
    source: nameInContext(graph.root, page.file),
    isCompiled:
      page.analysis.needsBuild ||
      [...page.targets.values()].some((target) => isCompiled(site, target)),
    sourceFiles: [...new Set([page.file, ...page.analysis.partials, ...files])],
    idleMarkup: idleMarkupOf(page),
    deadLinks: deadLinksOf(site, page),
    outputFiles: [
      ...new Set([
        output.name,
        ...outputs.filter((name) => /\.(?:m?js|css)$/.test(name)),
        ...imported,
      ]),
    ],
  };
  return { ...report, firstVisit: (folder) => weightsIn(folder).of({ ...report, html }) };
}

/** Without `mirror`: the files of the site's folder that the build has not read. */
function unnamedFiles({ compilation, root, publishing, resolver }: SiteContext): LeftOut[] {
  const leftOut: LeftOut[] = [];
  const takes = (file: string, isFolder: boolean): boolean => {
    if (!isFolder && compilation.fileDependencies.has(file)) return false;
    const reason = publishing.refusalOfUnnamed(file)?.reason;
    const isPackages = path.basename(file) === "node_modules";
    if (reason && !resolver.isPublic(file) && !compilation.fileDependencies.has(file))
      leftOut.push({ file, reason });
    return !reason && !isPackages;
  };
  for (const file of filesUnder(root, takes)) leftOut.push({ file, reason: "named by nothing" });
  return leftOut;
}

/** Says in webpack's log what became of the site's files. Call it once the compilation is sealed. */
export function reportSite(
  context: SiteContext,
  site: BuiltSite,
  pages: readonly FinishedPage[],
  compiled: ReadonlySet<string>,
  optimizer?: Optimizer,
): void {
  const { compilation, graph, mirror } = site;
  const named = (file: string): string => nameInContext(graph.root, file);
  const pageFiles = new Set(graph.pages.map(({ file }) => file));
  const mirrored = [...(mirror?.files.keys() ?? [])].filter((file) => !pageFiles.has(file));
  const carriedOver = [
    ...mirrored.filter((file) => !compiled.has(file)).map(named),
    ...graph.publicFiles.map(({ place }) => place),
  ];
  const guessed = graph.guessed.map(({ file }) => named(file));
  // A rebuild is not held up by a walk through the folder, nor a project whose entry is one page.
  const walks = !mirror && !compilation.compiler.watchMode && context.selection.items.length > 0;
  const all = [
    ...(walks ? unnamedFiles(context) : []),
    ...graph.leftOut,
    ...[...compiled]
      .filter((file) => isWithin(graph.root, file))
      .map((file) => ({ file, reason: "compiled" })),
  ];
  const leftOut = [...new Map(all.map(({ file, reason }) => [named(file), reason]))]
    .map(([file, reason]) => ({ file, reason }))
    .sort((a, b) => byText(a.file, b.file));
  const weightsIn = memoize(
    (folder: string) => new weights.PageWeights(site, folder, optimizer?.newFiles.variants),
  );
  buildContractOf(compilation).report = () => ({
    pages: pages.map((page) => pageReport(site, page, weightsIn)),
    hasInlinedStyles: optimizer?.hasInlinedStyles,
    ...{ carriedOver, guessed, leftOut },
  });

  if (carriedOver.length + guessed.length + leftOut.length === 0) return;
  const logger = compilation.getLogger("HtmlEntryPlugin");
  logger.info(
    `${carriedOver.length} files carried over, ${guessed.length} guessed at, ${leftOut.length} left out. ` +
      'To list them, set `stats: { logging: "log" }`. To take one in, name it in `include`.',
  );
  const list = (title: string, lines: string[]): void => {
    if (lines.length > 0) logger.log([title, ...lines].join("\n  "));
  };
  list("Carried over:", carriedOver);
  list("Guessed at, since a script spells out the name:", guessed);
  list(
    "Left out:",
    leftOut.map(({ file, reason }) => `${file}: ${reason}`),
  );
}
