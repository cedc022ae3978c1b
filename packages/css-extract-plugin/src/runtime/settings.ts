/// <reference lib="dom" preserve="true" />
import type { Chunk, Compilation } from "webpack";

export interface RetryOptions {
  /** How many times to ask for a stylesheet in all. The default is 3. */
  attempts?: number;
  /** Milliseconds between a failure and the next attempt. The default is 500. */
  delay?: number;
  /** Milliseconds after which an attempt counts as failed. The default is `output.chunkLoadTimeout`. */
  timeout?: number;
}

export interface RuntimeSettings {
  /** The template for the name of a chunk's stylesheet. */
  filenameFor(chunk: Chunk): Parameters<Compilation["getPath"]>[0];
  /** For `order: "exact"`. */
  isExact: boolean;
  insert?: string | ((linkTag: HTMLLinkElement) => void);
  attributes?: Record<string, string>;
  linkType?: string | boolean;
  retry?: RetryOptions | false;
}

/** One runtime of a build. */
export interface Runtime {
  chunk: Chunk;
  /** The chunks with CSS that it may have to load. */
  lazy: Chunk[];
  requirements: Set<string>;
}
