import type { Chunk, Compilation, Module } from "webpack";

/** The name that `splitChunks` configs and other plugins know extracted CSS by. */
export const MODULE_TYPE = "css/mini-extract";

export const hasSheets = ({ chunkGraph }: Compilation, chunk: Chunk): boolean =>
  Boolean(chunkGraph.getChunkModulesIterableBySourceType(chunk, MODULE_TYPE));

/** What one `@import` rule asks of the sheet that it brings in. */
export interface Condition {
  /** Empty for an anonymous layer. */
  layer?: string;
  supports?: string;
  media?: string;
}

export interface SourceMap {
  version: number;
  sources: string[];
  sourcesContent?: (string | null)[];
  sourceRoot?: string;
  names: string[];
  mappings: string;
}

/** One stylesheet in a chunk. */
export interface CssModule extends Module {
  /** The sheet's own CSS, without its conditions. */
  readonly text: string;
  /** Its file. */
  readonly resource: string;
  /** From `text` back to the sources, as JSON. */
  readonly sourceMap?: Buffer;
  /** The `@import` rules that lead to it, outermost first. */
  readonly conditions: readonly Condition[];
}
