import type { LoaderContext } from "webpack";
import { load, pitch } from "./loader";
import { defaultMinimizerOptions } from "./options/default-minimizer-options";
import type * as loaderTypes from "./options/types";
import type * as pluginTypes from "./pages/options";
import { HtmlEntryPlugin } from "./pages/plugin";

function htmlLoader(
  this: LoaderContext<htmlLoader.Options>,
  bytes: Buffer,
): Promise<string | Buffer> {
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
