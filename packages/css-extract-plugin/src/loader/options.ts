import { is, loaderOptions, validateOptions } from "@decant/core";
import type { Compilation, LoaderContext, NormalModule } from "webpack";
import { MODULES_SCHEMA, type ModulesOptions } from "./modules/options";

export interface LoaderOptions {
  /** What goes before the name of a file in `url()`. By default `output.publicPath`. */
  publicPath?: string | ((resourcePath: string, rootContext: string) => string);
  /** With `false` the module has its exports and no CSS is written, as a server build needs. */
  emit?: boolean;
  esModule?: boolean;
  /** Adds a default export to the named exports of a CSS Module. */
  defaultExport?: boolean;
  /** The webpack layer that the sheet's files are built in. */
  layer?: string;
  /** What the loaders that run before this one give. By default it is detected from the text. */
  input?: "css" | "js";
  exportType?: "link" | "style" | "text" | "css-style-sheet";
  url?: boolean | { filter?: (url: string, resourcePath: string) => boolean };
  import?:
    | boolean
    | {
        filter?: (
          url: string,
          media: string | undefined,
          resourcePath: string,
          supports: string | undefined,
          layer: string | undefined,
        ) => boolean;
      };
  modules?: boolean | "local" | "global" | "pure" | "icss" | ModulesOptions;
  sourceMap?: boolean;
}

/** A loader's context in the main process, where the compilation and the module are at hand. */
export type Loader = LoaderContext<LoaderOptions> & {
  _compilation: Compilation;
  _module: NormalModule;
};

const SWITCH_OR_FILTER = is.anyOf(is.boolean, is.object({ filter: is.callback }));

const SCHEMA = is.object({
  publicPath: is.anyOf(is.string, is.callback),
  emit: is.boolean,
  esModule: is.boolean,
  defaultExport: is.boolean,
  layer: is.string,
  input: is.oneOf("css", "js"),
  exportType: is.oneOf("link", "style", "text", "css-style-sheet"),
  url: SWITCH_OR_FILTER,
  import: SWITCH_OR_FILTER,
  modules: MODULES_SCHEMA,
  sourceMap: is.boolean,
});

export function optionsOf(loader: Loader): LoaderOptions {
  const options = loaderOptions(loader);
  validateOptions(SCHEMA, options, "CssExtractPlugin.loader");
  return options;
}
