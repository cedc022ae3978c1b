import type { LoaderContext } from "webpack";
import { load, pitch } from "./loader/load";
import { defaultMinimizerOptions } from "./minify/default-options";
import type * as loaderTypes from "./loader/options/types";
import type * as pluginTypes from "./site/options";
import { diagnose } from "./site/diagnostics";
import { HtmlEntryPlugin } from "./site/plugin";

function htmlLoader(
  this: LoaderContext<htmlLoader.Options>,
  bytes: Buffer,
): Promise<string | Buffer> {
  if (new.target) throw diagnose("DECANT_NOT_A_PLUGIN", undefined);
  return load(this, bytes);
}

htmlLoader.raw = true;
htmlLoader.pitch = pitch;
htmlLoader.defaultMinimizerOptions = defaultMinimizerOptions;
htmlLoader.HtmlEntryPlugin = HtmlEntryPlugin;

declare namespace htmlLoader {
  export type Options = loaderTypes.Options;
  export type HtmlEntryPluginOptions = pluginTypes.HtmlEntryPluginOptions;
}

// Node finds the names for `import { … }` by reading the compiled file for assignments like these.
exports.defaultMinimizerOptions = defaultMinimizerOptions;
exports.HtmlEntryPlugin = HtmlEntryPlugin;
exports.pitch = pitch;
exports.raw = true;

export = htmlLoader;
