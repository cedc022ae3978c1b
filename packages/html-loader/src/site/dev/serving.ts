import {
  addsClientLate,
  globalEntriesOf,
  hasDevServer,
  reportUnattachedServer,
} from "@decant/core";
import type { Compilation } from "webpack";
import { hasRelativeUrls } from "../name/public-path";
import { basePathOf, type HtmlEntryPluginOptions } from "../options";

/** Whether a development server runs the build, and the URL path at which the output is served. */
export function servingOf(
  compilation: Compilation,
  options: HtmlEntryPluginOptions,
): { isServed: boolean; basePath: string } {
  // A development server adds its client to every entry.
  const { compiler } = compilation;
  const hasClient = globalEntriesOf(compilation).length > 0 || addsClientLate(compiler);
  const isServed = compiler.watchMode && hasClient;
  if (!hasClient && hasDevServer(compiler))
    reportUnattachedServer(compiler, "an open page does not reload after an edit");
  // It serves the output at "/", unless `output.publicPath` says otherwise.
  const basePath = isServed && hasRelativeUrls(compilation) ? "/" : basePathOf(options);
  return { isServed, basePath };
}
