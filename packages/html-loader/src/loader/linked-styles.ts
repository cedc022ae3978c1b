import path from "node:path";
import { checkSize, parseLocalUrl, scanCss } from "@decant/core";
import type { Compilation, LoaderContext } from "webpack";
import { selectorsKeepingSpace } from "../html/minify/white-space-rules";
import type { Reference } from "../html/references";
import { filesOf } from "../input-files";
import { skim } from "../script";
import { pathOfUrl } from "../site/resolve/resolver";

/** What a stylesheet or a script adds to the styles of a page. */
interface StyleSource {
  selectors: string[];
  /** The paths that its imports may lead to. */
  imports: string[];
}

type Sources = Map<string, Promise<StyleSource | undefined>>;

const SHEET = /\.(?:p?css|s[ac]ss|less)$/i;
const SCRIPT = /\.[cm]?[jt]sx?$/i;
const SASS_IMPORT = /@(?:use|forward|import)\s*(?:\([\w, ]*\)\s*)?["']([^"'\n]+)/g;

const sourcesByCompilation = new WeakMap<Compilation, Sources>();

/** The paths that a URL may stand for. "~pkg/a.css" is looked for in the project's packages. */
function pathsOf(compilation: Compilation, url: string, folder: string): string[] {
  const name = parseLocalUrl(url)?.path;
  if (!name) return [];
  const { context, options } = compilation.compiler;
  if (name.startsWith("~")) return [path.join(context, "node_modules", name.slice(1))];
  const roots = name.startsWith("/") ? (options.resolve.roots ?? []) : [folder];
  return roots.map((root) => pathOfUrl(name, folder, root));
}

/** The URLs of the sheets that a sheet imports. Sass and Less leave out parts of a file's name. */
function importsOfSheet(css: string, extension: string): string[] {
  if (!/@(?:import|use|forward|\w*\\)/i.test(css)) return [];
  if (!/s[ac]ss|less/i.test(extension)) return scanCss(css).imports.map(({ target }) => target.url);
  return Array.from(css.matchAll(SASS_IMPORT), ([, url]) => url!).flatMap((url) =>
    SHEET.test(url)
      ? [url]
      : [url, url.replace(/^(?:.*\/)?/s, "$&_"), `${url}/_index`].map((name) => name + extension),
  );
}

/** The URLs of a script's own modules and sheets, and of the sheets that it takes from packages. */
function importsOfScript(code: string, extension: string): string[] {
  if (!/\b(?:import|export)\b/.test(code)) return [];
  return skim(code).imports.flatMap(({ specifier }) => {
    if (!/^[./]/.test(specifier)) return SHEET.test(specifier) ? [`~${specifier}`] : [];
    if (/\.\w+(?:\?|$)/.test(specifier)) return [specifier];
    return [specifier + extension, `${specifier}/index${extension}`];
  });
}

async function readSource(
  compilation: Compilation,
  file: string,
): Promise<StyleSource | undefined> {
  const bytes = await filesOf(compilation).read(file);
  if (!bytes) return undefined;
  try {
    checkSize(bytes.length, { file });
  } catch {
    // It is too large to read, and so it may style any element.
    return { selectors: ["*"], imports: [] };
  }
  const text = bytes.toString();
  const isSheet = SHEET.test(file);
  const urls = (isSheet ? importsOfSheet : importsOfScript)(text, path.extname(file));
  return {
    selectors: isSheet ? selectorsKeepingSpace(text) : [],
    imports: urls.flatMap((url) => pathsOf(compilation, url, path.dirname(file))),
  };
}

/**
 * The selectors of the elements whose white space shows, by the sheets that a page links and by
 * those that its sheets and scripts import, at any depth.
 */
export async function preformattedByLinks(
  loader: LoaderContext<unknown>,
  references: readonly Reference[],
  inlineModules: readonly string[] = [],
): Promise<string[]> {
  const compilation = loader._compilation;
  if (!compilation) return [];
  const sources: Sources = sourcesByCompilation.get(compilation) ?? new Map();
  sourcesByCompilation.set(compilation, sources);
  const urls = [
    ...references
      .filter(({ tag }) => /^(?:link|style|script)$/.test(tag.name))
      .map(({ url }) => url),
    ...inlineModules.flatMap((code) => importsOfScript(code, ".js")),
  ];
  const files = new Set(urls.flatMap((url) => pathsOf(compilation, url, loader.context)));
  const selectors: string[][] = [];
  for (const file of files) {
    if (!SHEET.test(file) && !SCRIPT.test(file)) continue;
    if (!sources.has(file)) sources.set(file, readSource(compilation, file));
    const source = await sources.get(file);
    if (source) loader.addDependency(file);
    else loader.addMissingDependency(file);
    selectors.push(source?.selectors ?? []);
    for (const imported of source?.imports ?? []) files.add(imported);
  }
  return selectors.flat();
}
