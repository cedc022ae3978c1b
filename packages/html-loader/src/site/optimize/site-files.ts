import { readFileSync } from "node:fs";
import path from "node:path";
import { hashOf, memoize } from "@decant/core";
import type { Asset } from "webpack";
import type { CopiedFile } from "../discover/site-graph";
import type { BuiltSite } from "../entries/built-site";
import { allCopiesOf } from "../entries/copied-files";
import { publicPathOfFile } from "../name/public-path";
import type { Variant } from "./new-files";
import { type OutputFile, OutputFiles } from "./output-files";

function ofCopy({ place, file, size, digest, content }: CopiedFile): OutputFile {
  const read = (): Buffer => (content === undefined ? readFileSync(file) : Buffer.from(content));
  return {
    name: place,
    size,
    source: file,
    read,
    digest: () => (content ? hashOf(content) : digest),
  };
}

function ofVariant(name: string, { original, bytes }: Variant): OutputFile {
  const read = (): Buffer => bytes.content ?? readFileSync(bytes.file);
  return {
    name,
    size: bytes.size,
    source: original.source,
    isVariant: true,
    read,
    digest: () => bytes.digest,
  };
}

function ofAsset(name: string, { source, info }: Asset, context: string): OutputFile {
  const read = (): Buffer => source.buffer();
  const from = info.sourceFilename?.replace(/\?.*/s, "");
  let digest: string | undefined;
  return {
    name,
    size: source.size(),
    source: from && path.resolve(context, from),
    read,
    digest: () => (digest ??= hashOf(read())),
  };
}

export function outputFilesOf(
  { compilation, graph }: BuiltSite,
  named: OutputFiles["named"],
): OutputFiles {
  return new OutputFiles(
    memoize(named),
    graph.basePath,
    publicPathOfFile(compilation, "index.html"),
  );
}

/** The files that the output has by now, and the copies and variants that it is going to have. */
export function siteFilesOf(site: BuiltSite, variants: ReadonlyMap<string, Variant>): OutputFiles {
  const { compilation, graph, mirror } = site;
  const copies = new Map(allCopiesOf(graph, mirror).map((copy) => [copy.place, copy]));
  const assets = new Map(
    compilation.getAssets().map((asset) => [asset.name.replace(/\?.*/s, ""), asset]),
  );
  return outputFilesOf(site, (name) => {
    const [copy, asset, variant] = [copies.get(name), assets.get(name), variants.get(name)];
    // A copy knows its digest without being read again, but a compiled file may have taken its place.
    if (copy && !(asset && /\.(?:css|m?js)$/i.test(name))) return ofCopy(copy);
    return asset
      ? ofAsset(name, asset, compilation.compiler.context)
      : variant && ofVariant(name, variant);
  });
}
