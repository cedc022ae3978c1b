import { publicPathFrom, UrlAssets } from "@decant/core";
import type { Chunk, Compilation } from "webpack";
import { MODULE_TYPE } from "../css-module";
import { orderSheets } from "../order";
import type { FilenameTemplate } from "../plugin-options";
import { fillUrl } from "./fill-url";
import { type Filled, joinAsSource, joinAsText } from "./join-blocks";
import type { SheetModule } from "./sheet-module";

const NAME = "CssExtractPlugin";

type PublicPath = Compilation["outputOptions"]["publicPath"];

/** Hashes and writes one CSS file for each chunk that has stylesheets. */
export function installChunkFiles(
  compilation: Compilation,
  filenameFor: (chunk: Chunk) => FilenameTemplate,
  ignoreOrder: boolean | "unrelated",
): void {
  const { webpack } = compilation.compiler;
  const { hashFunction, hashDigest, hashDigestLength } = compilation.outputOptions;
  const files = new WeakMap<Chunk, { sheets: SheetModule[]; hash: string }>();
  const digest = (text: string): string =>
    String(
      webpack.util
        .createHash(hashFunction)
        .update(text)
        .digest(hashDigest as "hex"),
    );

  compilation.hooks.chunkHash.tap(NAME, (chunk, chunkHash) => {
    const found = compilation.chunkGraph.getChunkModulesIterableBySourceType(chunk, MODULE_TYPE);
    // A hot update fetches the chunk's real file again.
    if (!found || chunk instanceof webpack.HotUpdateChunk) return;
    const sheets =
      files.get(chunk)?.sheets ??
      (orderSheets(compilation, chunk, [...found] as SheetModule[], ignoreOrder) as SheetModule[]);
    // The public path may need this very hash, so its template stands in for it.
    const hash = digest(joinAsText(fillSheets(compilation, sheets, String)));
    files.set(chunk, { sheets, hash });
    chunkHash.update(hash);
  });

  compilation.hooks.contentHash.tap(NAME, (chunk) => {
    const file = files.get(chunk);
    if (file) chunk.contentHash[MODULE_TYPE] = file.hash.slice(0, hashDigestLength);
  });

  compilation.hooks.renderManifest.tap(NAME, (manifest, { chunk }) => {
    const file = files.get(chunk);
    if (!file) return manifest;
    const { sheets } = file;
    const { path: filename, info } = compilation.getPathWithInfo(filenameFor(chunk), {
      hash: compilation.hash,
      runtime: chunk.runtime,
      chunk,
      contentHashType: MODULE_TYPE,
    });
    const prefixes = new Map<PublicPath, string>();
    const filled = fillSheets(compilation, sheets, (publicPath) => {
      if (!prefixes.has(publicPath)) {
        prefixes.set(publicPath, publicPathFrom(compilation, filename, publicPath));
      }
      return prefixes.get(publicPath)!;
    });
    emitUrlFiles(compilation, chunk, sheets);
    const fingerprints = sheets.map((sheet) => sheet.extracted.fingerprint);
    manifest.push({
      render: () => joinAsSource(webpack, filled),
      filename,
      info,
      identifier: `${NAME}.${chunk.id}`,
      hash: digest([file.hash, ...prefixes.values(), ...fingerprints].join()),
    });
    return manifest;
  });
}

function fillSheets(
  compilation: Compilation,
  sheets: SheetModule[],
  prefixFor: (publicPath: PublicPath) => string,
): Filled[] {
  const { outputOptions, requestShortener } = compilation;
  const assets = UrlAssets.of(compilation);
  return sheets.map((sheet) => {
    const { block, conditions } = sheet.extracted;
    const publicPath = prefixFor(sheet.extracted.publicPath ?? outputOptions.publicPath);
    const dependencies = sheet.urlDependencies();
    return {
      block,
      conditions,
      publicPath,
      header: outputOptions.pathinfo ? headerOf(sheet.readableIdentifier(requestShortener)) : "",
      fillUrl(hole) {
        const target = assets.targetOf(dependencies.get(hole.request)!);
        return fillUrl(hole, target && (target.isPublic ? publicPath : "") + target.url);
      },
    };
  });
}

function emitUrlFiles(compilation: Compilation, chunk: Chunk, sheets: SheetModule[]): void {
  const assets = UrlAssets.of(compilation);
  for (const dependency of sheets.flatMap((sheet) => sheet.dependencies)) {
    const target = assets.targetOf(dependency);
    if (target) assets.emit(target, chunk);
  }
}

/** The box that `output.pathinfo` puts before each module. */
function headerOf(name: string): string {
  const title = `*** ${name.replaceAll("*/", "*_/")} ***`;
  const rule = "*".repeat(title.length);
  return `/*!${rule}!*\\\n  !${title}!\n  \\${rule}/\n`;
}
