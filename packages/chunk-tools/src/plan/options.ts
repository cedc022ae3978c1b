import { is } from "@decant/core";
import type { Module } from "webpack";

/** Says which modules go into one chunk. A module must meet every condition that is given. */
export interface ChunkRule {
  /** The chunk's name. Several rules may fill one chunk. */
  name: string;
  /** Files or folders, absolute or relative to the context. */
  path?: string | string[];
  /** A part of the module's absolute path, a pattern for that path, or a function of it. */
  test?: string | RegExp | ((file: string, module: Module) => unknown);
  /** Takes modules from these entries, and their lazy chunks, only. */
  entries?: string | string[];
  /** Leaves these entries, and their lazy chunks, as they are. */
  ignoreEntries?: string | string[];
  /** Files or folders that the rule passes over. */
  ignore?: string | string[];
  /** Takes only what at least this many of those entries' chunks hold. */
  minChunks?: number;
  /** The name of the chunk's script, in place of `output.filename`. */
  filename?: string;
}

export interface ChunkPlanOptions {
  /** The first rule that matches a module takes it. */
  chunks?: ChunkRule[];
  /** Entries that a page loads in this order. Shared code goes into the first that needs it. */
  cascade?: string[];
  /** The name of a chunk for webpack's runtime alone. */
  runtime?: string;
}

const rule = {
  name: is.text,
  path: is.texts,
  test: is.anyOf(is.text, is.pattern, is.callback),
  entries: is.texts,
  ignoreEntries: is.texts,
  ignore: is.texts,
  minChunks: { type: "number", minimum: 1 },
  filename: is.text,
};

export const schema = is.object({
  chunks: is.listOf(is.object(rule, { required: ["name"] })),
  cascade: { ...is.listOf(is.text), uniqueItems: true },
  runtime: is.text,
});

export function listOf(value: string | string[] | undefined): string[] {
  return [value ?? []].flat();
}
