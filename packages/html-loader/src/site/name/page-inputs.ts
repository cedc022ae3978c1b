import { posix } from "node:path";
import { entriesOf, type Page } from "../discover/site-graph";
import { Fillings } from "./fillings";
import { LoadedFiles } from "./loaded-files";
import type { LoadedFile, PageInput, ScriptNeeds } from "./page-input";
import type { OutputSettings, SiteOutput } from "./site-output";

/** A host serves 404.html for URLs at any depth, so a relative URL in it has no fixed meaning. */
function rootRelativeIn(
  { siteUrl, isServed, keepsRootUrls, basePath }: OutputSettings,
  name: string,
): PageInput["rootRelative"] {
  const isErrorPage = /^[45]\d\d\.html?$/.test(posix.basename(name));
  if (isErrorPage && siteUrl && !isServed) return "all";
  return isErrorPage || keepsRootUrls || basePath !== "/" ? "as written" : "fewest";
}

function utf8DeclarationIn(
  { isMirror }: OutputSettings,
  { analysis, isEntry }: Page,
): PageInput["utf8Declaration"] {
  const { isDocument, encoding, encodingFrom } = analysis;
  if (!isDocument && !isEntry && !isMirror) return "none";
  if (encodingFrom === "bom") return "required";
  // The server's header or the browser's default decided before the build, and still does.
  return isMirror && !encodingFrom && encoding === "utf-8" ? "none" : "if needed";
}

function scriptNeedsOf(
  output: SiteOutput,
  page: Page,
  fillings: Fillings,
  loaded: LoadedFiles,
): ScriptNeeds[] {
  const scripts = [...page.nonAssets].filter(([, one]) => "importer" in one || "modules" in one);
  return scripts.map(([hole, target]) => {
    const entry = "importer" in target ? target.importer : undefined;
    const imports = ("modules" in target && target.modules?.staticImports) || [];
    const modules = imports
      .filter(({ file }) => output.mirrored(file))
      .map(({ file, query }): LoadedFile => {
        const mirrored = fillings.mirrored(file);
        return { ...mirrored, name: mirrored.name + query };
      });
    const chunks = entry ? fillings.chunksOf(entry) : [];
    const importer = chunks.map((chunk) => loaded.ofChunk(chunk, hole));
    return { hole: page.analysis.holes.indexOf(hole), importer, modules };
  });
}

function lazyFilesOf(output: SiteOutput, page: Page): string[] {
  return [...new Set(entriesOf(page).flatMap(([, request]) => output.lazyFiles(request)))].sort();
}

/** Of a family's formats, a browser takes the first that it knows: WOFF2 wherever there is one. */
function fontsOf(output: SiteOutput, page: Page): LoadedFile[] {
  const built = entriesOf(page).flatMap(([, request]) => output.filesNamedByCss(request));
  const mirrored = [...page.targets.values()]
    .flatMap((target) => (target.kind === "mirrored" && target.sheets) || [])
    .flatMap(({ references }) => references)
    .flatMap(({ file = "", url }) => {
      const found = output.mirrored(file);
      return found ? (found.hashed ?? found.own) + url.query : [];
    });
  const files = [...new Set([...built, ...mirrored])]
    .sort()
    .map((name) => ({ name, isBesidePage: mirrored.includes(name) }));
  const byFormat = ["woff2", "woff", "ttf", "otf"].map((format) =>
    files.filter(({ name }) => name.split("?")[0]!.toLowerCase().endsWith(`.${format}`)),
  );
  return byFormat.find((fonts) => fonts.length > 0) ?? [];
}

/**
 * Puts together the names and bytes that rendering a page needs. `linkedNames` has the output name
 * of each page that it links, by source file.
 */
export function inputOf(
  output: SiteOutput,
  page: Page,
  linkedNames: ReadonlyMap<string, string>,
): PageInput {
  const settings = output.settings();
  const { name } = output.page(page);
  const { base = "", holes, isDocument } = page.analysis;
  const loaded = new LoadedFiles(output, page);
  const fillings = new Fillings(output, page, loaded);
  const based = posix.join(base.startsWith("/") ? "." : posix.dirname(name), base, "_");
  const leavesOutput = based.startsWith("../");
  const from = leavesOutput ? name : based;
  const live = isDocument || page.isEntry || settings.isMirror ? output.liveChunks() : undefined;
  const lazyFiles = settings.integrity && !settings.isServed ? lazyFilesOf(output, page) : [];
  return {
    name,
    from,
    newBase: leavesOutput ? "./" : undefined,
    publicPath: output.publicPath(from),
    hasRelativeUrls: settings.hasRelativeUrls,
    basePath: settings.basePath,
    rootRelative: rootRelativeIn(settings, name),
    siteUrl: settings.siteUrl,
    utf8Declaration: utf8DeclarationIn(settings, page),
    isModuleOutput: settings.isModuleOutput,
    fillings: holes.map((hole) => {
      const target = page.targets.get(hole);
      if (target?.kind === "page") return { kind: "link", name: linkedNames.get(target.file)! };
      return target && fillings.of(hole, target);
    }),
    scriptNeeds: scriptNeedsOf(output, page, fillings, loaded),
    lazyFiles: lazyFiles.map((file) => loaded.linked(file)),
    preformatted: page.analysis.secondPass && output.preformatted(),
    hints: settings.hints ? { fonts: fontsOf(output, page) } : undefined,
    live: live && {
      page: page.name,
      fingerprint: output.fingerprint(page),
      chunks: live.map((chunk) => loaded.ofChunk(chunk)),
    },
  };
}
