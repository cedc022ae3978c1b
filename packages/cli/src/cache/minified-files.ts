import type { Compiler, sources } from "webpack";
import type { BuildCache } from "./build-cache";

/** The entries of webpack's cache for a minified script or sheet. Their keys cover text and options. */
const MINIFIED = /^(?:TerserWebpackPlugin|CssExtractPlugin\.minify)\|/;

/** Such an entry as plain data. */
interface Packed {
  texts: Record<string, { source: string; map: object | null }>;
  others: Record<string, unknown>;
}

const isSource = (value: unknown): value is sources.Source =>
  typeof (value as sources.Source | undefined)?.sourceAndMap === "function";

/** Nothing for a result with errors or warnings: the next build has to give those again. */
function pack(entry: Record<string, unknown>): Packed | undefined {
  if (!isSource(entry.source) || [entry.errors, entry.warnings].flat().some(Boolean))
    return undefined;
  const packed: Packed = { texts: {}, others: {} };
  for (const [name, value] of Object.entries(entry)) {
    if (!isSource(value)) packed.others[name] = value;
    else packed.texts[name] = { source: String(value.source()), map: value.map() };
  }
  return packed;
}

function unpack({ texts, others }: Packed, { webpack }: Compiler): object {
  const { RawSource, SourceMapSource } = webpack.sources;
  const restored = Object.entries(texts).map(([name, { source, map }]) => [
    name,
    map ? new SourceMapSource(source, "", map as never) : new RawSource(source),
  ]);
  return { ...others, ...Object.fromEntries(restored) };
}

/**
 * Keeps minified files. webpack's filesystem cache would keep the modules too, but writing it adds a
 * second to a build, and it trusts that each loader names all the files that it reads.
 */
export function keepMinifiedFiles(compiler: Compiler, cache: BuildCache): void {
  const { get, store } = compiler.cache.hooks;
  get.tap("decant", (name, etag) => {
    const packed = etag && MINIFIED.test(name) && cache.find<Packed>([name, String(etag)]);
    return packed ? unpack(packed, compiler) : undefined;
  });
  store.tap("decant", (name, etag, entry) => {
    const packed = etag && MINIFIED.test(name) && pack(entry as Record<string, unknown>);
    if (packed) cache.keep([name, String(etag)], packed);
  });
}
