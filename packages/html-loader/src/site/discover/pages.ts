import path from "node:path";
import { buildModule, isWithin, nameInContext, relativeRequest } from "@decant/core";
import type { NormalModule } from "webpack";
import { diagnose } from "../diagnostics";
import { analysisOf, PAGE_TYPE, type PageAnalysis } from "../analyze/page-analysis";
import { memoizeWeakly } from "../../memoize";
import { byText, isHtmlFile, plainPlaceOf, withoutExtension } from "../resolve/places";
import { selectedFiles } from "../resolve/selection";
import { isMirroredPage } from "./documents";
import type { EntryPage } from "./entry-pages";
import { pathsOpenedBy } from "./manifests";
import type { SiteContext } from "./site-context";
import type { FoundPage } from "./site-graph";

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
  const request = relativeRequest(context, file);
  const dependency = webpack.EntryPlugin.createDependency(request, { name: "pages" });
  const module = await buildModule(compilation, dependency, { context });
  if (module?.type === PAGE_TYPE) return module as NormalModule;
  if (module && isSelected) {
    const at = { file: nameInContext(context, file) };
    compilation.errors.push(diagnose("DECANT_NOT_A_PAGE", undefined, at));
  }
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

/** Builds a site's pages: the entries, those that `pages` names, and all that they link to. */
export async function findPages(
  site: SiteContext,
  entryPages: readonly EntryPage[],
): Promise<{ pages: FoundPage[]; partials: Set<string>; failedPages: Set<string> }> {
  const { compilation, selection, mirror, root } = site;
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
  const selected = selectedFiles(compilation, selection, mirror && root);
  const rounds = [[...entries, ...(await buildNew(selected, true))]];
  for (const round of rounds) {
    const linking = round.filter(({ analysis }) => linksIn(analysis).length > 0);
    const linked = await Promise.all(linking.map((page) => linkedFiles(site, page)));
    const next = await buildNew(linked.flat(), false);
    if (next.length > 0) rounds.push(next);
  }
  const built = rounds.flat().sort((a, b) => byText(a.name, b.name) || byText(a.file, b.file));
  const partials = new Set(built.flatMap(({ analysis }) => analysis.partials));
  const pages = built.filter(({ file, isEntry }) => isEntry || !partials.has(file));
  return { pages, partials, failedPages };
}

/** The source folder that a page's relative URLs start from. */
export function baseFolderOf(root: string, { file, analysis: { base = "" } }: FoundPage): string {
  return path.join(base.startsWith("/") ? root : path.dirname(file), base);
}
