import {
  explainStylesheetsWithNoRule,
  linkedSheetOf,
  nameOfCssLoader,
  registerDependency,
  UrlAssets,
  withoutLinkedMark,
} from "@decant/core";
import type { Compilation, Compiler } from "webpack";
import { MODULE_TYPE } from "../css-module";
import {
  allowExtraction,
  allowsExtraction,
  sheetDependencyClass,
  type SheetDependency,
} from "./sheet-dependency";
import { type SheetModule, sheetModuleClass } from "./sheet-module";
import { reportRecordedFiles, settleUrls } from "./sheet-urls";
import { dropUnusedNames } from "./unused-names";

const NAME = "CssExtractPlugin";

/** Turns the blocks that the loader finds into modules, and settles the URLs in them. */
export function installExtraction(compiler: Compiler): void {
  const { webpack } = compiler;
  const CssModule = sheetModuleClass(webpack);
  const CssDependency = sheetDependencyClass(webpack);
  const isSheet = (module: unknown): module is SheetModule => module instanceof CssModule;
  UrlAssets.install(compiler);

  const { splitChunks } = compiler.options.optimization;
  if (splitChunks && splitChunks.defaultSizeTypes?.includes("...")) {
    splitChunks.defaultSizeTypes.push(MODULE_TYPE);
  }

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    if (allowsExtraction(compilation)) return;
    allowExtraction(compilation);
    registerDependency(compilation, CssDependency, ({ dependencies }, callback) => {
      callback(null, { module: new CssModule((dependencies[0] as SheetDependency).extracted) });
    });
    dropUnusedNames(compilation);
    describeIssuers(compilation, isSheet);
    prepareLinkedSheets(compilation);
    compilation.hooks.seal.tap(NAME, () => explainStylesheetsWithNoRule(compilation));
    compilation.hooks.finishModules.tapPromise(NAME, (modules) => {
      reportRecordedFiles(compilation, modules);
      return settleUrls(compilation, Array.from<unknown>(modules).filter(isSheet));
    });
  });
}

/**
 * webpack tells rules that a URL's issuer is the sheet's file, even where `!=!` renamed the sheet.
 * It would also build the URL's file once for each CSS layer, which it takes for one of its own.
 */
function describeIssuers(
  compilation: Compilation,
  isSheet: (module: unknown) => module is SheetModule,
): void {
  compilation.params.normalModuleFactory.hooks.beforeResolve.tap(NAME, (data) => {
    const [dependency] = data.dependencies;
    const parent = dependency && compilation.moduleGraph.getParentModule(dependency);
    if (!isSheet(parent)) return;
    const { block, layer = null } = parent.extracted;
    const issuer = block.issuer ?? data.contextInfo.issuer;
    data.contextInfo = { ...data.contextInfo, issuer, issuerLayer: layer };
  });
}

/**
 * Keeps the mark of a linked sheet out of the name that errors and stats show, and keeps css-loader
 * from renaming the sheet's classes, which the page would no longer match.
 */
function prepareLinkedSheets(compilation: Compilation): void {
  compilation.params.normalModuleFactory.hooks.afterResolve.tap(NAME, ({ createData }) => {
    if (!linkedSheetOf(createData.resource ?? "")) return;
    createData.userRequest &&= withoutLinkedMark(createData.userRequest);
    createData.loaders &&= createData.loaders.map((item) => {
      const { loader, options } = item;
      const isCssLoader = nameOfCssLoader(loader) === "css-loader" && typeof options !== "string";
      return isCssLoader ? { ...item, options: { ...options, modules: false } } : item;
    });
  });
}
