import { lazy, omitFromSourceMaps } from "@decant/core";
import { addCssBuildInfo } from "../../build-info";
import { diagnose } from "../../diagnostics";
import type { FlatSheet } from "../imports/flatten-sheet";
import type { Loader, LoaderOptions } from "../options";
import { allowsExtraction, sheetDependencyClass } from "../../plugin/sheet-dependency";
import { variablesDependencyClass } from "../../plugin/unused-names";
import { nameOfResource } from "../resource-name";
import type { Block } from "../../sheet";
import { exportStatements, localsAsText, variablesOf } from "./locals";

const hotCode = lazy<typeof import("../../runtime/hot-source")>(() =>
  require("../../runtime/hot-source"),
);

export function publicPathOption(
  loader: Loader,
  { publicPath }: LoaderOptions,
): string | undefined {
  if (typeof publicPath !== "function") return publicPath;
  return publicPath(loader.resourcePath, loader.rootContext);
}

/** Hands the CSS to the plugin, and gives the script that stands for it. */
export function extractedScript(loader: Loader, options: LoaderOptions, flat: FlatSheet): string {
  const statements = exportStatements(options, flat);
  addCssBuildInfo(loader._module, { isExtracted: true, hasLocalNames: Boolean(flat.locals?.size) });
  // A source map would list the script under the sheet's own name. webpack numbers such duplicates
  // in the order that it meets them, which differs between a cached build and a clean one.
  omitFromSourceMaps(loader._module);
  if (options.emit === false || flat.placements.length === 0) return statements;
  if (!allowsExtraction(loader._compilation)) {
    throw diagnose("DECANT_CSS_PLUGIN_MISSING", undefined, { file: nameOfResource(loader) });
  }

  addCssBuildInfo(loader._module, { stylesPage: true });
  const CssDependency = sheetDependencyClass(loader._compilation.compiler.webpack);
  const publicPath = publicPathOption(loader, options);
  const counts = new Map<string, number>();
  for (const placement of flat.placements) {
    const { block } = placement;
    const index = counts.get(block.id) ?? 0;
    counts.set(block.id, index + 1);
    const fingerprint = fingerprintOf(loader, block);
    const extracted = { index, publicPath, layer: options.layer, fingerprint, ...placement };
    loader._module.addDependency(new CssDependency(extracted));
  }
  markVariables(loader, options, flat);
  return loader.hot ? statements + hotCode.hotModuleCode(localsAsText(flat)) : statements;
}

/** Lets the plugin leave out the variables that no script uses, if they are all plain strings. */
function markVariables(loader: Loader, options: LoaderOptions, flat: FlatSheet): void {
  const { locals, hasNamedExports } = flat;
  const { compiler, options: config } = loader._compilation;
  const isLast = loader.loaderIndex === 0;
  if (!locals || !hasNamedExports || options.defaultExport || !isLast) return;
  // webpack rewrites other code, such as `new URL()`, inside the stretch that would be replaced.
  const areStrings = [...locals.values()].every((code) => /^"[^"]*"$/.test(code));
  if (!areStrings || !config.optimization.usedExports) return;
  const VariablesDependency = variablesDependencyClass(compiler.webpack);
  loader._module.addPresentationalDependency(new VariablesDependency(variablesOf(locals)));
}

/** It goes into webpack's hashes, so it holds no path that differs between machines. */
function fingerprintOf(loader: Loader, block: Block): string {
  const { text, charset, sourceMap, sourceName } = block;
  const portable = (request: string): string =>
    request.startsWith("file:") ? "" : loader.utils.contextify(loader.rootContext, request);
  const holes = block.holes.map((hole) =>
    hole.kind === "url" ? { ...hole, request: portable(hole.request) } : hole,
  );
  const { compiler, outputOptions } = loader._compilation;
  const hash = compiler.webpack.util.createHash(outputOptions.hashFunction);
  return hash
    .update(text)
    .update(JSON.stringify([holes, charset, sourceMap, sourceName]))
    .digest("hex");
}
