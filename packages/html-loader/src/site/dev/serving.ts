import { globalEntriesOf } from "@decant/core";
import type { Compilation } from "webpack";
import { hasRelativeUrls } from "../name/public-path";
import { basePathOf, type HtmlEntryPluginOptions } from "../options";

/** Whether a development server runs the build, and the URL path at which the output is served. */
export function servingOf(
  compilation: Compilation,
  options: HtmlEntryPluginOptions,
): { isServed: boolean; basePath: string } {
  // A development server adds its client to every entry.
  const isServed = compilation.compiler.watchMode && globalEntriesOf(compilation).length > 0;
  // It serves the output at "/", unless `output.publicPath` says otherwise.
  const basePath = isServed && hasRelativeUrls(compilation) ? "/" : basePathOf(options);
  return { isServed, basePath };
}
