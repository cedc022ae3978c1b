/// <reference lib="dom" preserve="true" />
import type { Chunk, Compilation } from "webpack";

export interface RetryOptions {
  /** How many times to ask for a stylesheet in all. The default is 3. */
  attempts?: number;
  /** Milliseconds between a failure and the next attempt. The default is 500. */
  delay?: number;
  /** Milliseconds after which an attempt counts as failed. By default there is no limit. */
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
