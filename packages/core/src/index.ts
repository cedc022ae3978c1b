export * from "./assets";
export { cacheFolderOf } from "./cache/folder";
export { ResultCache, type StoredBytes } from "./cache/result-cache";
export * from "./contract";
export * from "./css";
export {
  type Diagnose,
  type Diagnostic,
  defineDiagnostics,
  formatLocation,
  type Location,
} from "./diagnostics/diagnostic";
export { evaluateText, extractText } from "./extraction";
export { groupBy } from "./group-by";
export { hashOf } from "./hash";
export * from "./kinds";
export { lazy } from "./lazy";
export { getOrInsert, memoize, memoizeWeakly } from "./memoize";
export { nearestName } from "./options/misspelling";
export { loaderOptions, validateOptions } from "./options/options";
export * as is from "./options/schema";
export { partitionPoint } from "./partition-point";
export { isEarlierOutput, OUTPUT_RECORD_NAME } from "./paths/earlier-output";
export { isWithin } from "./paths/is-within";
export { isFile, readFile, rootsOf, sizeOfFile } from "./paths/loader-files";
export { ownFileRequest } from "./paths/loader-request";
export { nameInContext } from "./paths/name-in-context";
export { kindOf, realPathOf } from "./paths/on-disk";
export * from "./text";
export * from "./url";
export * from "./webpack";
