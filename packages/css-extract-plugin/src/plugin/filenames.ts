import { prefersHashedNames } from "@decant/core";
import type { Chunk, Compiler } from "webpack";
import type { FilenameTemplate, PluginOptions } from "./options";
import { isAddedChunk } from "./order/exact/apply-plan";

const DIFFERS_BY_CHUNK = /\[(?:name|id|chunkhash|contenthash)\]/;

function forLazyChunks(filename: FilenameTemplate): FilenameTemplate {
  if (typeof filename === "function") return "[id].css";
  if (DIFFERS_BY_CHUNK.test(filename)) return filename;
  const query = filename.search(/\?|$/);
  const base = filename.lastIndexOf("/", query) + 1;
  return `${filename.slice(0, base)}[id].${filename.slice(base)}`;
}

/** Call from `apply`, while `output` holds only what the config says. */
export function filenamesFor(
  compiler: Compiler,
  options: PluginOptions,
): (chunk: Chunk) => FilenameTemplate {
  const { cssFilename, cssChunkFilename } = compiler.options.output;
  const chosen = options.filename ?? (cssFilename as FilenameTemplate | undefined);
  const chosenLazy = options.chunkFilename ?? (cssChunkFilename as FilenameTemplate | undefined);
  return (chunk) => {
    // One of webpack's own pages links the chunk by this name.
    if (chunk.cssFilenameTemplate) return chunk.cssFilenameTemplate as FilenameTemplate;
    const filename =
      chosen ?? (prefersHashedNames(compiler) ? "[name].[contenthash:8].css" : "[name].css");
    if (!chunk.canBeInitial()) return chosenLazy ?? forLazyChunks(filename);
    if (!isAddedChunk(chunk)) return filename;
    // A `filename` that suits the config's entries may not tell a nameless chunk from them.
    return typeof filename === "function" && chosenLazy ? chosenLazy : forLazyChunks(filename);
  };
}
