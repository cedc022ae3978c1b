import { hashOf, memoizeWeakly, publicPathFrom, siteSettingsOf } from "@decant/core";
import type { Chunk, Compilation } from "webpack";
import { fillUrl } from "../render/fill-url";
import { markHeldImports } from "../render/held-imports";
import { splitOffImportedFiles } from "../render/imported-files";
import { type Filled, joinAsText } from "../render/join-blocks";
import type { Extracted, SheetModule } from "./sheet-module";
import { urlOfHole } from "./sheet-urls";

export type PublicPath = Compilation["outputOptions"]["publicPath"];

/** What goes into the CSS file of one chunk. */
export interface FileContent {
  chunk: Chunk;
  /** In cascade order. */
  sheets: SheetModule[];
  /** The layers to declare before the first sheet. */
  layers: string[];
}

export interface CssFile extends FileContent {
  filename: string;
}

const filesOf = memoizeWeakly((_: Compilation) => new Map<Chunk, CssFile>());

export function recordCssFile(compilation: Compilation, file: CssFile): void {
  filesOf(compilation).set(file.chunk, file);
}

/** The CSS files that a compilation rendered, under the names that they had at that time. */
export function cssFilesOf(compilation: Compilation): CssFile[] {
  return [...filesOf(compilation).values()];
}

/** Gives what goes before an output name in the file's URLs, for each public path of its sheets. */
export function urlPrefixesIn(
  compilation: Compilation,
  { filename, sheets }: CssFile,
): Map<PublicPath, string> {
  const publicPaths = new Set(sheets.map((sheet) => publicPathOf(compilation, sheet)));
  return new Map(
    Array.from(publicPaths, (path) => [path, publicPathFrom(compilation, filename, path)]),
  );
}

/**
 * A file's text with some of its sheets replaced, to compare with another such text: the hashes in
 * the names of the files that it imports are not the real ones. A replacement must have the same URLs.
 */
export function textOfCssFile(
  compilation: Compilation,
  file: CssFile,
  replacements: Map<SheetModule, Extracted>,
): string {
  const prefixes = urlPrefixesIn(compilation, file);
  const filled = fillSheets(compilation, file, (path) => prefixes.get(path)!, replacements);
  const digest = (text: string): string => hashOf(text, 64);
  return joinAsText(splitOffImportedFiles(filled, digest).own);
}

function publicPathOf(compilation: Compilation, sheet: SheetModule): PublicPath {
  const { publicPath } = compilation.outputOptions;
  // In a site, "./" means the output folder, from whichever folder a page or a sheet is in.
  const meansRoot =
    (publicPath === "" || publicPath === "./") && siteSettingsOf(compilation.compiler);
  return sheet.extracted.publicPath ?? (meansRoot ? "auto" : publicPath);
}

/** Adds to each block what only its output file can tell: the URLs, and the `pathinfo` comment. */
export function fillSheets(
  compilation: Compilation,
  { chunk, sheets, layers, filename }: FileContent & { filename?: string },
  prefixFor: (publicPath: PublicPath) => string,
  replacements?: Map<SheetModule, Extracted>,
): Filled[] {
  const { outputOptions } = compilation;
  const baseUri = chunk.getEntryOptions()?.baseUri;
  const filled = sheets.map((sheet): Filled => {
    const { block, conditions } = replacements?.get(sheet) ?? sheet.extracted;
    const publicPath = prefixFor(publicPathOf(compilation, sheet));
    let dependencies: ReturnType<SheetModule["urlDependencies"]> | undefined;
    return {
      block,
      conditions,
      publicPath,
      header: outputOptions.pathinfo ? headerOf(sheet, compilation) : "",
      fillUrl(hole) {
        dependencies ??= sheet.urlDependencies();
        const place = { block, publicPath, baseUri, filename };
        const url = urlOfHole(compilation, hole, dependencies.get(hole.request)!, place);
        return fillUrl(hole, url, publicPath);
      },
    };
  });
  const all = layers.length > 0 ? [layerStatement(layers), ...filled] : filled;
  return markHeldImports(all, (block) => !block.passesOtherSheets);
}

function layerStatement(layers: string[]): Filled {
  const text = `@layer ${layers.join(", ")};`;
  return {
    block: { id: "", variant: "", resource: "", role: "layers", text, holes: [] },
    conditions: [],
    publicPath: "",
    fillUrl: () => undefined,
  };
}

/** The box that `output.pathinfo` puts before each module. */
const headerOf = memoizeWeakly((sheet: SheetModule, { requestShortener }: Compilation): string => {
  const name = sheet.readableIdentifier(requestShortener);
  const title = `*** ${name.replaceAll("*/", "*_/")} ***`;
  const rule = "*".repeat(title.length);
  return `/*!${rule}!*\\\n  !${title}!\n  \\${rule}/\n`;
});
