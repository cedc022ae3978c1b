import { memoizeWeakly } from "@decant/core";
import { SyncWaterfallHook } from "tapable";
import type { Chunk, Compilation } from "webpack";

/** The variables that code from `beforeTagInsert` can use. */
export interface VarNames {
  tag: string;
  chunkId: string;
  href: string;
  resolve: string;
  reject: string;
}

/** Each hook takes and returns source code for the browser. */
export interface CompilationHooks {
  /** Runs just before the `<link>` of a lazy stylesheet enters the document. */
  beforeTagInsert: SyncWaterfallHook<[string, VarNames]>;
  /** Makes `link`, the tag that preloads the stylesheet of chunk `chunkId`. */
  linkPreload: SyncWaterfallHook<[string, Chunk]>;
  /** Makes `link`, the tag that prefetches the stylesheet of chunk `chunkId`. */
  linkPrefetch: SyncWaterfallHook<[string, Chunk]>;
}

const hooksOf = memoizeWeakly((_: object): CompilationHooks => ({
  beforeTagInsert: new SyncWaterfallHook(["source", "varNames"]),
  linkPreload: new SyncWaterfallHook(["source", "chunk"]),
  linkPrefetch: new SyncWaterfallHook(["source", "chunk"]),
}));

/** A plugin may hold a proxy of the compilation, as under speed-measure-webpack-plugin. */
export function getCompilationHooks({ moduleGraph }: Compilation): CompilationHooks {
  return hooksOf(moduleGraph);
}
