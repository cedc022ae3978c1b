import path from "node:path";
import {
  buildModule,
  isHtmlFile,
  isWithin,
  memoizeWeakly,
  nameInContext,
  relativeRequest,
} from "@decant/core";
import type { NormalModule } from "webpack";
import { lacksValues } from "../../html/includes/expand";
import { diagnose } from "../diagnostics";
import { analysisOf, PAGE_TYPE, type PageAnalysis } from "../analyze/page-analysis";
import { byText, plainPlaceOf, withoutExtension } from "../resolve/places";
import { selectedFiles } from "../resolve/selection";
import { isMirroredPage } from "./documents";
import type { EntryPage } from "./entry-pages";
import { pathsOpenedBy } from "./manifests";
import type { SiteContext } from "./site-context";
import type { FoundPage, LeftOut, SiteGraph } from "./site-graph";

const RUN_BY_SERVER = /\.(?:php\d?|phtml|aspx?|cshtml|jspx?|cfml?|shtml?)$/i;

/** A page that a server runs keeps its extension. As ".html", its code would be served as text. */
function isRunByServer(file: string, { loaders }: NormalModule, text: string): boolean {
  const { preprocessor } = (loaders[0]?.options ?? {}) as { preprocessor?: unknown };
  const isAsWritten = loaders.length === 1 && !preprocessor;
  return RUN_BY_SERVER.test(file) && (isAsWritten || /<\?(?!xml)|<%/.test(text));
}

/** Nothing for a page that failed to load, which webpack reports. */
function foundPage(
  root: string,
  module: NormalModule,
  file: string,
  entryName?: string,
): FoundPage | undefined {
  const analysis = analysisOf(module);
  if (!analysis) return undefined;
  const keepsName = !entryName || entryName === path.parse(file).name;
  const keepsExtension =
    (keepsName && isHtmlFile(file)) || isRunByServer(file, module, analysis.text);
  return {
    module,
    analysis,
    file,
    name:
      entryName?.replace(/\.html$/, "").replace(RUN_BY_SERVER, "") ??
      withoutExtension(plainPlaceOf(root, file)),
    extension: keepsExtension ? path.extname(file) : ".html",
    isEntry: entryName !== undefined,
  };
}

async function buildPage(
  { compilation }: SiteContext,
  file: string,
  isSelected: boolean,
): Promise<NormalModule | undefined> {
  const { context, webpack } = compilation.compiler;
  const at = { file: nameInContext(context, file) };
  if (file.includes("?")) {
    compilation.errors.push(diagnose("DECANT_PAGE_HAS_QUESTION_MARK", undefined, at));
    return undefined;
  }
  const request = relativeRequest(context, file);
  const dependency = webpack.EntryPlugin.createDependency(request, { name: "pages" });
  const module = await buildModule(compilation, dependency, { context });
  if (module?.type === PAGE_TYPE) return module as NormalModule;
  if (module && isSelected) compilation.errors.push(diagnose("DECANT_NOT_A_PAGE", undefined, at));
  return undefined;
}

function mayBeLinkedPage(site: SiteContext, file: string): boolean {
  const { resolver, publishing, mirror, root } = site;
  if (!isHtmlFile(file) || resolver.isPublic(file) || publishing.refusalOfLinked(file))
    return false;
  return !mirror || !isWithin(root, file) || isMirroredPage(site, file);
}

const linksIn = memoizeWeakly(({ holes }: PageAnalysis) =>
  holes.filter(({ role }) => role === "link" || role === "manifest"),
);

/** The files that a page's links lead to, and those that its web manifest opens. */
async function linkedFiles({ resolver }: SiteContext, page: FoundPage): Promise<string[]> {
  const folder = path.dirname(page.file);
  const found: Promise<string | undefined>[] = [];
  for (const { role, url } of linksIn(page.analysis)) {
    if (role === "link") found.push(resolver.linkedFile(url.path, folder));
    const manifest = role === "manifest" && (await resolver.fileAt(url.path, folder));
    if (!manifest) continue;
    const opened = pathsOpenedBy(manifest);
    found.push(...opened.map((urlPath) => resolver.linkedFile(urlPath, path.dirname(manifest))));
  }
  return (await Promise.all(found)).filter((file) => file !== undefined);
}

/**
 * The files among `selected` that are built whether or not something names them: all but those that
 * git ignores. The config's word counts for more than .gitignore, and so does a site with no other page.
 */
function surePages({ publishing, selection }: SiteContext, selected: string[]): string[] {
  const isSure = (file: string): boolean =>
    !publishing.doubtAbout(file, false)?.isIgnored ||
    selection.items.some(
      (item) =>
        item.file === file ||
        (isWithin(item.folder, file) && publishing.doubtAbout(item.folder, true)),
    );
  const sure = selected.filter(isSure);
  if (sure.length > 0) return sure;
  const inOpenFolders = selected.filter((file) => !publishing.doubtAbout(path.dirname(file), true));
  return inOpenFolders.length > 0 ? inOpenFolders : selected;
}

/** A layout is built as a page too, before it is known as a layout, and has no values then. */
function excuseLayout(module: NormalModule): void {
  const [errors, warnings] = [[...(module.getErrors() ?? [])], [...(module.getWarnings() ?? [])]];
  module.clearWarningsAndErrors();
  for (const warning of warnings) module.addWarning(warning);
  for (const error of errors)
    if (!lacksValues((error as { error?: Error }).error)) module.addError(error);
}

interface FoundPages extends Pick<SiteGraph, "partials" | "failedPages"> {
  pages: FoundPage[];
  leftOut: LeftOut[];
}

/** Builds a site's pages: the entries, those that `pages` names, and all that they link to. */
export async function findPages(
  site: SiteContext,
  entryPages: readonly EntryPage[],
): Promise<FoundPages> {
  const { compilation, selection, mirror, root, named, publishing } = site;
  const tried = new Set(entryPages.map(({ file }) => file));
  const failedPages = new Set<string>();
  const pagesOf = (module: NormalModule | undefined, file: string, name?: string): FoundPage[] => {
    const page = module && foundPage(root, module, file, name);
    if (module && !page) failedPages.add(file);
    return page ? [page] : [];
  };
  const buildNew = async (files: string[], isSelected: boolean): Promise<FoundPage[]> => {
    const untried = [...new Set(files)].filter((file) => !tried.has(file));
    const wanted = untried.filter((file) =>
      isSelected ? !mirror || isMirroredPage(site, file) : mayBeLinkedPage(site, file),
    );
    for (const file of isSelected ? wanted : untried) tried.add(file);
    const built = await Promise.all(wanted.map((file) => buildPage(site, file, isSelected)));
    return built.flatMap((module, index) => pagesOf(module, wanted[index]!));
  };

  const entries = entryPages.flatMap(({ module, file, name }) => pagesOf(module, file, name));
  const selected = selectedFiles(compilation, selection, mirror && root).filter(
    (file) => !publishing.isOfEarlierBuild(file),
  );
  const sure = new Set(surePages(site, selected));
  const inDoubt = selected.filter((file) => !sure.has(file));
  const partials = new Set<string>();
  const isPage = ({ file, isEntry }: FoundPage): boolean => isEntry || !partials.has(file);
  const rounds = [[...entries, ...(await buildNew([...sure], true))]];
  for (const round of rounds) {
    for (const file of round.flatMap(({ analysis }) => analysis.partials)) partials.add(file);
    for (const page of round.filter(isPage))
      named.addPage(page.file, page.analysis, baseFolderOf(root, page));
    const linking = round.filter(({ analysis }) => linksIn(analysis).length > 0);
    const linked = await Promise.all(linking.map((page) => linkedFiles(site, page)));
    let next = await buildNew(linked.flat(), false);
    const isNamed = (file: string): boolean => !named.leftOut(file, false);
    if (next.length === 0) next = await buildNew(inDoubt.filter(isNamed), true);
    if (next.length > 0) rounds.push(next);
  }
  const built = rounds.flat().sort((a, b) => byText(a.name, b.name) || byText(a.file, b.file));
  const pages = built.filter(isPage);
  for (const page of built) if (!isPage(page)) excuseLayout(page.module);
  // Under `mirror` they are listed with all other files.
  const leftOut = mirror ? [] : inDoubt.flatMap((file) => named.leftOut(file, false) ?? []);
  return { pages, partials, failedPages, leftOut };
}

/** The source folder that a page's relative URLs start from. */
export function baseFolderOf(root: string, { file, analysis: { base = "" } }: FoundPage): string {
  return path.join(base.startsWith("/") ? root : path.dirname(file), base);
}
