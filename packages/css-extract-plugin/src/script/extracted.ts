import { diagnose } from "../diagnostics";
import type { Linked } from "../link/link-sheet";
import type { Loader, LoaderOptions } from "../loader-options";
import { markAsStylesheet } from "../output/empty-scripts";
import { hasPlugin } from "../output/extraction";
import { sheetDependencyClass } from "../output/sheet-dependency";
import { nameOfResource } from "../read/resource-name";
import { hotModuleCode } from "../runtime";
import type { Block } from "../sheet";
import { exportStatements, localsAsText } from "./locals";

export function publicPathOption(
  loader: Loader,
  { publicPath }: LoaderOptions,
): string | undefined {
  if (typeof publicPath !== "function") return publicPath;
  return publicPath(loader.resourcePath, loader.rootContext);
}

/** Hands the CSS to the plugin, and gives the script that stands for it. */
export function extractedScript(loader: Loader, options: LoaderOptions, linked: Linked): string {
  const statements = exportStatements(options, linked);
  markAsStylesheet(loader._module);
  // In source maps the script would take the sheet's name, and webpack tells such twins apart
  // differently in a cached build than in a clean one.
  loader._module.useSourceMap = false;
  loader._module.useSimpleSourceMap = false;
  if (options.emit === false || linked.placements.length === 0) return statements;
  if (!hasPlugin(loader._compilation)) {
    throw diagnose("DECANT_CSS_PLUGIN_MISSING", undefined, { file: nameOfResource(loader) });
  }

  const CssDependency = sheetDependencyClass(loader._compilation.compiler.webpack);
  const publicPath = publicPathOption(loader, options);
  const counts = new Map<string, number>();
  for (const placement of linked.placements) {
    const { block } = placement;
    const index = counts.get(block.id) ?? 0;
    counts.set(block.id, index + 1);
    const fingerprint = fingerprintOf(loader, block);
    const extracted = { ...placement, index, publicPath, layer: options.layer, fingerprint };
    loader._module.addDependency(new CssDependency(extracted));
  }
  return loader.hot ? statements + hotModuleCode(localsAsText(linked)) : statements;
}

/** It goes into webpack's hashes, so it leaves out the paths that differ between machines. */
function fingerprintOf(loader: Loader, block: Block): string {
  const { text, charset, sourceMap, sourceName } = block;
  const holes = block.holes.map((hole) => (hole.kind === "url" ? { ...hole, request: 0 } : hole));
  const { compiler, outputOptions } = loader._compilation;
  const hash = compiler.webpack.util.createHash(outputOptions.hashFunction);
  return hash.update(text + JSON.stringify([holes, charset, sourceMap, sourceName])).digest("hex");
}
