import { UrlAssets } from "@decant/core";
import type { Chunk, Compilation } from "webpack";
import { hasSheets, MODULE_TYPE } from "../css-module";
import { splitOffImportedFiles } from "../render/imported-files";
import { joinAsSource, joinAsText } from "../render/join-blocks";
import type { Placement } from "../sheet";
import { minifies, settingsOf } from "../settings";
import {
  type FileContent,
  fillSheets,
  type PublicPath,
  recordCssFile,
  urlPrefixesIn,
} from "./css-files";
import type { WrittenFile } from "./minify-files";
import type { FilenameTemplate } from "./options";
import type { FileOrder } from "./order";

const NAME = "CssExtractPlugin";

export interface ChunkFiles {
  /** Grows as the chunks are rendered. */
  written: WrittenFile[];
  /** The hash of a chunk's CSS, once modules are hashed. Nothing if it has none. */
  hashOf(chunk: Chunk): string | undefined;
  /** The name of a chunk's CSS file, once chunks are hashed. */
  pathOf(chunk: Chunk): ReturnType<Compilation["getPathWithInfo"]>;
}

/** Hashes and writes one CSS file for each chunk that has stylesheets. */
export function installChunkFiles(
  compilation: Compilation,
  filenameFor: (chunk: Chunk) => FilenameTemplate,
  orderOf: (chunk: Chunk) => FileOrder,
): ChunkFiles {
  const { webpack } = compilation.compiler;
  const { hashFunction, hashDigest, hashDigestLength } = compilation.outputOptions;
  const hashed = new WeakMap<Chunk, { content: FileContent; hash: string }>();
  const digest = (text: string): string =>
    String(
      webpack.util
        .createHash(hashFunction)
        .update(text)
        .digest(hashDigest as "hex"),
    );

  // The public path can depend on the hash of a file, so it is hashed with a stand-in for that.
  const standInFor = (publicPath: PublicPath): string =>
    typeof publicPath === "function"
      ? compilation.getAssetPath(publicPath, { hash: "XXXX" })
      : String(publicPath);

  const written: WrittenFile[] = [];
  // Without `realContentHash`, a minified file must not get the name of the unminified one.
  const minifyMark = ({ sheets }: FileContent): string => {
    const hasOwn = sheets.some(({ extracted }) => !extracted.block.isPrebuilt);
    return minifies(settingsOf(compilation), hasOwn) ? "minified" : "";
  };

  function hashOf(chunk: Chunk): string | undefined {
    // A hot update carries no CSS: the page fetches the chunk's real file again.
    if (!hasSheets(compilation, chunk) || chunk instanceof webpack.HotUpdateChunk) return undefined;
    const content = hashed.get(chunk)?.content ?? ({ chunk, ...orderOf(chunk) } as FileContent);
    const filled = fillSheets(compilation, content, standInFor);
    const hash = digest(
      joinAsText(splitOffImportedFiles(filled, digest).own) + minifyMark(content),
    );
    hashed.set(chunk, { content, hash });
    return hash;
  }

  const pathOf: ChunkFiles["pathOf"] = (chunk) =>
    compilation.getPathWithInfo(filenameFor(chunk), {
      hash: compilation.hash,
      runtime: chunk.runtime,
      chunk,
      contentHashType: MODULE_TYPE,
    });

  compilation.hooks.chunkHash.tap(NAME, (chunk, chunkHash) => {
    const hash = hashOf(chunk);
    if (hash) chunkHash.update(hash);
  });

  compilation.hooks.contentHash.tap(NAME, (chunk) => {
    const hash = hashed.get(chunk)?.hash;
    if (!hash) return;
    // `realContentHash` renames files with equal hashes as one, and its cache misses that they part.
    const own = compilation.options.optimization.realContentHash ? digest(hash + chunk.id) : hash;
    chunk.contentHash[MODULE_TYPE] = own.slice(0, hashDigestLength);
    // A `<link>` in one of webpack's own pages gets its URL from this hash.
    if (chunk.cssFilenameTemplate) chunk.contentHash.css ??= chunk.contentHash[MODULE_TYPE];
  });

  compilation.hooks.renderManifest.tap(NAME, (manifest, { chunk }) => {
    if (!hashed.has(chunk)) return manifest;
    const { content, hash } = hashed.get(chunk)!;
    const { path: filename, info } = pathOf(chunk);
    const file = { ...content, filename };
    recordCssFile(compilation, file);
    emitUrlFiles(compilation, file);
    const prefixes = urlPrefixesIn(compilation, file);
    const split = (): ReturnType<typeof splitOffImportedFiles> => {
      const filled = fillSheets(compilation, file, (publicPath) => prefixes.get(publicPath)!);
      return splitOffImportedFiles(filled, digest);
    };
    // Only a kept `@import` splits files off. With none, a file in webpack's cache needs no filling.
    const hasImport = file.sheets.some(({ extracted }) => extracted.block.role === "import");
    const parts = hasImport ? split() : undefined;
    const folder = /^[^?]*\//.exec(filename)?.[0] ?? "";
    const fingerprints = file.sheets.map((sheet) => sheet.extracted.fingerprint);
    manifest.push({
      render: () => joinAsSource(webpack, (parts ?? split()).own),
      filename,
      info,
      identifier: `${NAME}.${chunk.id}`,
      hash: [hash, folder, ...prefixes.values(), ...fingerprints].join(),
    });
    const own = parts?.own ?? file.sheets.map(({ extracted }) => extracted);
    written.push({
      name: filename,
      prebuilt: prebuiltIn(own),
      blocks: () => (parts ?? split()).own,
    });
    for (const { name, hash: contenthash, blocks } of parts?.imported ?? []) {
      written.push({ name: folder + name, prebuilt: prebuiltIn(blocks), blocks: () => blocks });
      manifest.push({
        render: () => joinAsSource(webpack, blocks),
        filename: folder + name,
        info: { contenthash, immutable: true },
        identifier: `${NAME}.${chunk.id}.${name}`,
        hash: contenthash,
        // No page links it.
        auxiliary: true,
      });
    }
    return manifest;
  });
  return { written, hashOf, pathOf };
}

function prebuiltIn(placements: readonly Placement[]): boolean[] {
  const rules = placements.filter(({ block }) => block.role === "rules");
  return rules.map(({ block }) => block.isPrebuilt === true);
}

function emitUrlFiles(compilation: Compilation, { chunk, sheets }: FileContent): void {
  const assets = UrlAssets.of(compilation);
  for (const dependency of sheets.flatMap((sheet) => sheet.dependencies)) {
    const target = assets.targetOf(dependency);
    if (target) assets.emit(target, chunk);
  }
}
