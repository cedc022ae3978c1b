import { memoizeWeakly } from "@decant/core";
import type { AsyncSeriesWaterfallHook } from "tapable";
import type { Compilation } from "webpack";

/** A finished page, just before it is named and emitted. */
export interface EmittedPage {
  html: string;
  /** Where it lands. If that has a content hash, the hash is not the final one yet. */
  outputName: string;
  /** The absolute path of its source. */
  source: string;
}

export interface CompilationHooks {
  /** Every other file of the site is in `compilation.assets` by then, under its final name. */
  beforeEmit: AsyncSeriesWaterfallHook<[EmittedPage]>;
}

export const hooksOf = memoizeWeakly((_: Compilation): CompilationHooks => {
  const tapable = require("tapable") as typeof import("tapable");
  return { beforeEmit: new tapable.AsyncSeriesWaterfallHook(["page"]) };
});
