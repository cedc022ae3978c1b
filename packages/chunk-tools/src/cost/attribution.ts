import { type FileKind, filesOfChunks } from "@decant/core";
import type { Chunk, Compilation, Module } from "webpack";
import { FILE_KINDS } from "../chunk-files";
import { nameOfModule } from "../module-name";
import { eachMappedSegment, type Mappings } from "./mapped-bytes";
import { ownersOfSources } from "./source-owners";
import { sum } from "./sum";

/** How many bytes of one output file come from each module. */
export interface Attribution {
  chunk: Chunk;
  kind: FileKind;
  bytes: Map<string, number>;
  hasMap: boolean;
  estimatedNames: string[];
}

const SOURCE_TYPES: Record<FileKind, RegExp> = {
  js: /^(?:javascript|runtime)$/,
  css: /^css(?:\/mini-extract)?$/,
};

/** The modules that have a part in a chunk's file of this kind, each with its size as a module. */
function sizesIn({ chunkGraph }: Compilation, chunk: Chunk, kind: FileKind): Map<Module, number> {
  const sizes = new Map<Module, number>();
  for (const outer of chunkGraph.getChunkModulesIterable(chunk)) {
    for (const module of (outer as { modules?: Module[] }).modules ?? [outer]) {
      const type = [...module.getSourceTypes()].find((name) => SOURCE_TYPES[kind].test(name));
      if (type) sizes.set(module, module.size(type));
    }
  }
  return sizes;
}

function add(bytes: Map<string, number>, name: string, count: number): void {
  if (count > 0) bytes.set(name, (bytes.get(name) ?? 0) + count);
}

function trace(
  compilation: Compilation,
  modules: Module[],
  text: string,
  map: Mappings,
): Map<string, number> {
  const bytes = new Map<string, number>();
  const owners = ownersOfSources(compilation, modules, map.sources);
  let owner: string | undefined;
  eachMappedSegment(text, map, (source, count) => {
    // Several sheets may use one Sass partial. Its bytes go to the sheet whose text came just before.
    const candidates = owners[source] ?? [];
    if (!owner || !candidates.includes(owner)) owner = candidates[0];
    if (owner) add(bytes, owner, count);
  });
  return bytes;
}

function attribute(
  compilation: Compilation,
  chunk: Chunk,
  kind: FileKind,
  file: string,
): Attribution {
  const { source, map } = compilation.getAsset(file)!.source.sourceAndMap();
  const sizes = sizesIn(compilation, chunk, kind);
  const name = (module: Module): string => nameOfModule(compilation, module);
  const modules = [...sizes.keys()].filter((module) => module.type !== "runtime");
  const bytes = map
    ? trace(compilation, modules, source.toString(), map)
    : new Map<string, number>();
  // The script of a chunk that is all CSS or JSON has nothing to map, whatever the devtool.
  const { devtool } = compilation.options;
  const hasMap = bytes.size > 0 || (kind === "js" && /^(?!.*eval).*source-map/.test(`${devtool}`));

  // A JavaScript module that the map does not mention was optimized away, and costs nothing. JSON,
  // data URLs and sheets without a map are in the file all the same: they share the untraced bytes.
  const untraced = [...sizes].filter(
    ([module]) =>
      !hasMap || !(bytes.has(name(module)) || /^(?:javascript|runtime)/.test(module.type)),
  );
  const untracedBytes = Buffer.byteLength(source) - sum(bytes.values());
  const share = untracedBytes / sum(untraced.map(([, size]) => size));
  const estimatedNames: string[] = [];
  for (const [module, size] of untraced) {
    if (module.type === "runtime") continue;
    add(bytes, name(module), Math.floor(size * (hasMap ? Math.min(share, 1) : share)));
    estimatedNames.push(name(module));
  }
  return { chunk, kind, bytes, hasMap, estimatedNames };
}

/** Call it after minifying, and before the devtool takes the maps off the files. */
export function attributeOutput(compilation: Compilation): Attribution[] {
  return [...compilation.chunks].flatMap((chunk) =>
    FILE_KINDS.flatMap((kind) =>
      filesOfChunks(compilation, [chunk], kind).map((file) =>
        attribute(compilation, chunk, kind, file),
      ),
    ),
  );
}
