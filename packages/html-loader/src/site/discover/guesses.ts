import path from "node:path";
import { memoize, parseLocalUrl } from "@decant/core";
import type { NormalModule } from "webpack";
import { mentionsInMarkup, mentionsInScript } from "../analyze/mentions";
import { byText } from "../resolve/places";
import { analyzeScriptFile } from "../../script";
import { copyOf } from "./copies";
import { baseFolderOf } from "./pages";
import type { SiteContext } from "./site-context";
import type { CopiedFile, LeftOut, Page, SiteGraph } from "./site-graph";
import { encodingOf, isTooLargeToRead, readText, withMark } from "./source-text";

type UrlFilter = (attribute: string, url: string, resourcePath: string) => unknown;

const SCRIPT = /\.m?js$/i;
const NAMES_OTHERS = /\.(?:m?js|css|s?html?|svg)$/i;

/** The `urlFilter` of the loader that built a page. */
function urlFilterOf({ loaders }: NormalModule): UrlFilter | undefined {
  const options = loaders[0]?.options as Record<string, { urlFilter?: UrlFilter }> | undefined;
  return options?.sources?.urlFilter ?? options?.attributes?.urlFilter;
}

/** The names that a page's code spells out, each list with the folders that it may count from. */
function mentionsOf(site: SiteContext, page: Page): [names: readonly string[], folder: string][] {
  const { analysis, targets, nonAssets, importMap } = page;
  const base = baseFolderOf(site.root, page);
  const all = [...nonAssets.values()];
  const bundled = [...nonAssets.keys()].filter((hole) => nonAssets.get(hole)!.kind === "code");
  const inline = analysis.mentions.filter(
    (name) => !bundled.some((hole) => hole.written.startsWith(name)),
  );
  const scripts = all.flatMap((target) => (target.kind === "script" ? target.script : []));
  const importing = scripts.filter(({ hasNativeImport }) => hasNativeImport);
  const usesMap = analysis.hasComputedImport || importing.length > 0;
  const addresses = (usesMap ? (importMap?.scopes ?? []) : [])
    .flatMap(({ imports }) => imports.map(([, address]) => address))
    .filter((address) => path.isAbsolute(address))
    .map((address) => encodeURI(path.relative(base, address).replaceAll(path.sep, "/")));
  const inProperties = analysis.holes
    .filter((hole) => hole.isInCustomProperty && !targets.has(hole))
    .map(({ written }) => written);
  const sheets = all.flatMap((target) =>
    target.kind === "entry" && target.entry.kind === "stylesheet" ? target.entry.file : [],
  );
  return [
    [
      [...inline, ...addresses, ...inProperties, ...scripts.flatMap(({ mentions }) => mentions)],
      base,
    ],
    ...importing.map(({ file, mentions }): [readonly string[], string] => [
      mentions,
      path.dirname(file),
    ]),
    ...sheets.map((file): [string[], string] => [inProperties, path.dirname(file)]),
  ];
}

type Guessed = Pick<SiteGraph, "guessed" | "leftOut">;

/** Collects files that code names, and those that they name in turn. */
class Guesses {
  private readonly found = new Map<string, CopiedFile>();
  private readonly leftOut = new Map<string, LeftOut>();
  private readonly seen = new Set<string>();
  private readonly pageFiles: ReadonlySet<string>;
  private readonly readOnce = memoize((file: string, page: Page) => this.read(file, page));

  constructor(
    private readonly site: SiteContext,
    pages: readonly Page[],
  ) {
    this.pageFiles = new Set(pages.map(({ file }) => file));
  }

  get result(): Guessed {
    const guessed = [...this.found.values()].sort((a, b) => byText(a.file, b.file));
    return { guessed, leftOut: [...this.leftOut.values()] };
  }

  async follow(names: readonly string[], folder: string, page: Page): Promise<void> {
    const accepts = urlFilterOf(page.module) ?? (() => true);
    for (const name of names) {
      const url = accepts("src", name, page.file) ? parseLocalUrl(name) : undefined;
      const file = url && (await this.site.resolver.fileAt(url.path, folder));
      if (file) await this.take(file, page);
    }
  }

  async take(file: string, page: Page): Promise<void> {
    const { resolver, publishing } = this.site;
    if (this.pageFiles.has(file) || resolver.isPublic(file)) return;
    const refusal = publishing.refusalOfUnnamed(file);
    if (refusal) this.leftOut.set(file, { file, reason: refusal.reason });
    else this.found.set(file, await this.lookInto(file, page));
  }

  /** A URL in a file is meant from that file, or from the page that it ends up in. */
  async lookInto(file: string, page: Page): Promise<CopiedFile> {
    const base = baseFolderOf(this.site.root, page);
    const { copy, names } = await this.readOnce(file, page);
    const key = `${base}\0${file}`;
    if (this.seen.has(key)) return copy;
    this.seen.add(key);
    await this.follow(names, path.dirname(file), page);
    if (!/\.(?:css|svg)$/i.test(file)) await this.follow(names, base, page);
    return copy;
  }

  private async read(file: string, page: Page): Promise<{ copy: CopiedFile; names: string[] }> {
    const { compilation } = this.site;
    const copy = copyOf(this.site, file);
    if (!NAMES_OTHERS.test(file) || isTooLargeToRead(file)) return { copy, names: [] };
    const isCode = /\.(?:m?js|css)$/i.test(file);
    // Other text is read for its names alone, which any encoding that keeps ASCII will do for.
    const source = readText(compilation, file, isCode ? encodingOf(page.analysis) : {}, isCode);
    const { text } = source;
    const names = SCRIPT.test(file)
      ? mentionsInScript(text, await analyzeScriptFile(compilation, text))
      : mentionsInMarkup(text);
    const isRecoded = isCode && source.isRecoded;
    return { copy: isRecoded ? { ...copy, content: withMark(source, text) } : copy, names };
  }
}

/**
 * The files of the site that classic scripts spell out, as in `fetch("data.json")` or the fallback
 * for a CDN. Code cannot be pointed elsewhere, so each is emitted as it is and under its own name.
 */
export async function guessFiles(site: SiteContext, pages: readonly Page[]): Promise<Guessed> {
  const guesses = new Guesses(site, pages);
  for (const page of pages) {
    for (const [names, folder] of mentionsOf(site, page)) {
      if (names.length > 0) await guesses.follow(names, folder, page);
    }
    for (const target of page.nonAssets.values()) {
      const isLinked = target.kind === "copy" && !site.resolver.isPublic(target.copy.file);
      if (isLinked) await guesses.lookInto(target.copy.file, page);
    }
  }
  return guesses.result;
}

/** The graph, with the `files` that bundles compute the URLs of. Only building a bundle finds those. */
export async function withAskedFiles(
  site: SiteContext,
  graph: SiteGraph,
  files: readonly string[],
): Promise<SiteGraph> {
  const [page] = graph.pages;
  if (site.mirror || !page || files.length === 0) return graph;
  const guesses = new Guesses(site, graph.pages);
  const known = new Set(graph.guessed.map(({ file }) => file));
  for (const file of files) await guesses.take(file, page);
  const { guessed, leftOut } = guesses.result;
  return {
    ...graph,
    guessed: [...graph.guessed, ...guessed.filter(({ file }) => !known.has(file))],
    leftOut: [...graph.leftOut, ...leftOut],
  };
}
