import type { Root } from "postcss";
import type { SourceMap } from "../css-module";
import type { Loader } from "./options";

/** The tree that postcss-loader hands on, so that the next loader need not parse again. */
export interface PostcssAst {
  type: string;
  version: string;
  root: Root;
}

/** What the loader is handed. */
export interface LoaderInput {
  content: Buffer;
  map?: string | SourceMap;
  meta?: { ast?: PostcssAst };
}

/** Whether another loader has seen the file first. Those come later in a rule's `use`. */
export function hasEarlierLoaders(loader: Loader): boolean {
  return loader.loaderIndex < loader.loaders.length - 1;
}
