export { type FileKind, filesOfChunks, isOfKind } from "./chunk-files";
export { containAssetOf, mayLeaveOutput } from "./contained-names";
export { isMediaFile, isModuleCode, KEEP_FILE_LOADER, mayBecomeScript } from "./keep-file";
export { explainMissingFile, explainMissingFileTo } from "./missing-file";
export {
  explainStylesheetsWithNoRule,
  nameOfCssLoader,
  ruleForStylesheet,
} from "./stylesheet-rule";
export { UrlAssets } from "./url-assets";
export { type UrlDependency, urlDependencyClass } from "./url-dependency";
export { reportMissingFile } from "./missing-file-report";
export { outsideUrlOf } from "./outside-urls";
export { withoutCssSpace } from "./without-css-space";
