export { buildCopies } from "./build-copies";
export { changedPaths, editedFiles, hideFoldersFromChangeReport, mayReuse } from "./change-report";
export {
  addsClientLate,
  type DevServer,
  hasDevServer,
  observeDevServer,
  reportToPages,
} from "./dev-server";
export { reportUnattachedServer } from "./unattached-server";
export { oncePerWebpack, registerSerializer, type Webpack } from "./per-webpack";
export { addRuntimeCode } from "./runtime-code";
export { probe } from "./probe";
export { isRspack, requireWebpack, unwrapCompiler } from "./require-webpack";
export { rulesFor, rulesTestIssuer } from "./rules-for";
export { generatorOptionsOf } from "./asset-generator";
export { fileOfModule, issuerOfModule } from "./module-file";
export { keepSourceAsText, omitFromSourceMaps } from "./module-source";
export { registerCodeDependency, registerDependency } from "./register-dependency";
export { requestWithType } from "./request-with-type";
export { exportsUrlByLoader, isUrlLoader } from "./url-loaders";
export { isIgnoredModule } from "./ignored-module";
export { addLazyImport, allowLazyImports } from "./lazy-import";
export { dependenciesOfModule } from "./module-dependencies";
export { keepSymbolicLinks } from "./symbolic-links";
export { buildModule, defineEntryType } from "./entry-types";
export { declareUnparsedCode, type RequestCall } from "./unparsed-code";
export { resolveApart } from "./resolve-apart";
export { addLastLoader } from "./added-loader";
export { globalEntriesOf } from "./global-entries";
export { usePortableIds } from "./portable-ids";
export { writeAssetLast } from "./last-asset";
export { dependOnBuildValue, provideBuildValue } from "./build-values";
export { editLoadersByImportType, importTypeOf } from "./import-type";
export { type BareImport, bareImportsOf } from "./bare-imports";
export { renameAssetModule } from "./rename-asset";
export { addResolveFallback } from "./resolve-fallback";
