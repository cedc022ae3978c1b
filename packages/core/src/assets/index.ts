export { type FileKind, filesOfChunks, isOfKind } from "./chunk-files";
export { containAssetOf, mayLeaveOutput } from "./contained-names";
export { explainMissingFile } from "./missing-file";
export {
  announceSite,
  prefersHashedNames,
  PREPARE_CHUNK_TAG,
  siteSettingsOf,
} from "./site-settings";
export {
  compilerOfStylesheet,
  explainStylesheetsWithNoRule,
  nameOfCssLoader,
  ruleForStylesheet,
} from "./stylesheet-rule";
export { UrlAssets } from "./url-assets";
export { type UrlDependency, urlDependencyClass } from "./url-dependency";
export type { UrlTarget } from "./url-target";
export { reportMissingFile } from "./missing-file-report";
export {
  announcePageEntries,
  announceSiteReport,
  type PageEntry,
  pageEntriesOf,
  type SiteReport,
  siteReportOf,
} from "./site-records";
export {
  announceIncludedChunks,
  chunksIncludedIn,
  INCLUDED_CHUNKS_ATTRIBUTE,
} from "./included-chunks";
export { outsideUrlOf } from "./outside-urls";
