import { readFileSync, statSync } from "node:fs";
import path from "node:path";
import { groupBy, isScript, isStylesheet } from "@decant/core";
import type { Asset, Compilation } from "webpack";
import { nameOfFile } from "../module-name";
import { sortedRecord } from "../sorted-record";

/** An output file, and the file that it was made from. */
interface Origin {
  file: string;
  query: string;
  name: string;
}

const withoutQuery = (name: string): string => name.replace(/\?.*/s, "");

function originOf(context: string, { name, info }: Asset): Origin[] {
  const source = info.sourceFilename;
  if (!source || info.development || /^(?:data|https?):/.test(source)) return [];
  // webpack writes a "#" that is part of a path as "\0#". Loaders and plugins leave it as it is.
  const whole = path.resolve(context, source);
  if (/[?#]/.test(source) && sizeOf(whole) !== undefined) {
    return [{ file: whole, query: "", name }];
  }
  const [, file, query = ""] = /^((?:\0.|[^\0?#])*)(\?[^#]*)?/s.exec(source)!;
  return [{ file: path.resolve(context, file!.replaceAll("\0", "")), query, name }];
}

function sizeOf(file: string): number | undefined {
  try {
    const stats = statSync(file);
    return stats.isFile() ? stats.size : undefined;
  } catch {
    return undefined;
  }
}

/** The files that the build has read. webpack gathers them itself only after the assets are final. */
function filesReadBy(compilation: Compilation): string[] {
  const { LazySet } = compilation.compiler.webpack.util;
  const [files, others] = [new LazySet<string>(), new LazySet<string>()];
  for (const module of compilation.modules) {
    module.addCacheDependencies(files, others, others, others);
  }
  for (const { fileDependencies } of [compilation, ...compilation.children]) {
    files.addAll(fileDependencies);
  }
  return [...files];
}

/**
 * Under `[contenthash][ext]`, equal files become one, and webpack remembers only one of their paths.
 * The others are found among the files that the build read, since a cached build may not have their
 * modules. Scripts and stylesheets are left out: they are many, and their folder changes their meaning.
 */
function originsOfEqualFiles(compilation: Compilation, known: Origin[]): Origin[] {
  const plain = known.filter(({ file }) => !isScript(file) && !isStylesheet(file));
  if (plain.length === 0) return [];
  const files = new Set(plain.map(({ file }) => file));
  const extensions = new Set(plain.map(({ file }) => path.extname(file)));
  const unlisted = filesReadBy(compilation).filter(
    (file) => extensions.has(path.extname(file)) && !files.has(file),
  );
  if (unlisted.length === 0) return [];

  const kindOf = (file: string): string[] => {
    const size = sizeOf(file);
    return size === undefined ? [] : [`${path.extname(file)} ${size}`];
  };
  const byKind = groupBy(plain, ({ file }) => kindOf(file));
  return unlisted.flatMap((file) =>
    kindOf(file)
      .flatMap((kind) => byKind.get(kind) ?? [])
      .filter((origin) => readFileSync(origin.file).equals(readFileSync(file)))
      .map((origin) => ({ ...origin, file })),
  );
}

/** The field `assets`. */
export function assetsBySource(compilation: Compilation): Record<string, string> {
  const { context } = compilation.compiler;
  // Of two outputs of one source the first counts: one that can be cached for ever, if there is one.
  const rank = ({ name, info }: Asset): string => `${info.immutable ? 0 : 1}${name}`;
  const known = compilation
    .getAssets()
    .sort((a, b) => (rank(a) < rank(b) ? -1 : 1))
    .flatMap((asset) => originOf(context, asset));
  const origins = [...known, ...originsOfEqualFiles(compilation, known)];

  const assets = new Map<string, string>();
  for (const [file, variants] of groupBy(origins, (origin) => [origin.file])) {
    const key = nameOfFile(context, file);
    // "font.woff2?v=4" is the font itself, but neither of "a.jpg?width=1" and "?width=2" is a.jpg.
    const outputs = new Set(variants.map(({ name }) => withoutQuery(name)));
    if (outputs.size === 1) assets.set(key, variants[0]!.name);
    for (const { query, name } of variants.toReversed()) assets.set(key + query, name);
  }
  return sortedRecord(assets);
}
