import { is, loaderOptions, nameInContext, validateOptions } from "@decant/core";
import type { LoaderContext } from "webpack";
import { diagnose } from "./diagnostics";

export interface ExtractLoaderOptions {
  /** What goes before the names of emitted files in the text, in place of `output.publicPath`. */
  publicPath?: string | ((context: LoaderContext<ExtractLoaderOptions>) => string);
}

const description = "What goes before the names of emitted files, in place of output.publicPath.";
const SCHEMA = is.object({ publicPath: { description, ...is.anyOf(is.string, is.callback) } });

/** The public path that the options choose for this file, if they choose one. */
export function publicPathOption(loader: LoaderContext<unknown>): string | undefined {
  const options: ExtractLoaderOptions = loaderOptions(loader);
  validateOptions(SCHEMA, options, "@decant/extract-loader");
  if (typeof options.publicPath !== "function") return options.publicPath;
  const publicPath: unknown = options.publicPath(loader as LoaderContext<ExtractLoaderOptions>);
  if (typeof publicPath === "string") return publicPath;
  const file = nameInContext(loader.rootContext, loader.resourcePath);
  throw diagnose("DECANT_PUBLIC_PATH_INVALID", { type: typeof publicPath }, { file });
}
