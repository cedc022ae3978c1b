import path from "node:path";
import { UrlAssets } from "@decant/core";
import type { Compilation, Compiler, WebpackError } from "webpack";
import { MODULE_TYPE } from "../css-module";
import { locate } from "../locate";
import { sheetDependencyClass, type SheetDependency } from "./sheet-dependency";
import { type SheetModule, sheetModuleClass } from "./sheet-module";

const NAME = "CssExtractPlugin";

const extracting = new WeakSet<Compilation>();

export function hasPlugin(compilation: Compilation): boolean {
  return extracting.has(compilation);
}

/** Turns the blocks that the loader finds into modules, and settles the URLs in them. */
export function installExtraction(compiler: Compiler): void {
  const { webpack } = compiler;
  const CssModule = sheetModuleClass(webpack);
  const CssDependency = sheetDependencyClass(webpack);
  UrlAssets.install(compiler);

  const { splitChunks } = compiler.options.optimization;
  if (splitChunks && splitChunks.defaultSizeTypes?.includes("...")) {
    splitChunks.defaultSizeTypes.push(MODULE_TYPE);
  }

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    if (hasPlugin(compilation)) return;
    extracting.add(compilation);
    compilation.dependencyFactories.set(CssDependency, {
      create({ dependencies }, callback) {
        callback(null, { module: new CssModule((dependencies[0] as SheetDependency).extracted) });
      },
    });
    const template = new webpack.dependencies.NullDependency.Template();
    compilation.dependencyTemplates.set(CssDependency, template);
    compilation.hooks.finishModules.tapPromise(NAME, (modules) => {
      const sheets = [...modules].filter((module) => module instanceof CssModule);
      return settleUrls(compilation, sheets);
    });
  });
}

async function settleUrls(compilation: Compilation, sheets: SheetModule[]): Promise<void> {
  const assets = UrlAssets.of(compilation);
  await assets.settle(sheets.flatMap((sheet) => sheet.dependencies));
  const reported = new Set<string>();
  for (const sheet of sheets) {
    if (sheet.dependencies.every((dependency) => assets.targetOf(dependency))) continue;
    const { block } = sheet.extracted;
    const folder = path.dirname(block.resource);
    const dependencies = sheet.urlDependencies();
    for (const hole of block.holes) {
      const dependency = hole.kind === "url" && dependencies.get(hole.request);
      if (!dependency || assets.targetOf(dependency)) continue;
      dependencies.delete(hole.request);
      const at = await locate(compilation, block, hole.start, hole.url);
      const error = await assets.explain(dependency, { url: hole.url, folder }, at);
      if (!error || reported.has(error.message)) continue;
      reported.add(error.message);
      compilation.errors.push(error as Error as WebpackError);
    }
  }
}
