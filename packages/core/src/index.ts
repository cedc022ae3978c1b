export * from "./assets";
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
export { lazy } from "./lazy";
export { loaderOptions, type OptionsSchema, validateOptions } from "./options/options";
export { isEarlierOutput, OUTPUT_RECORD_NAME } from "./paths/earlier-output";
export { isWithin } from "./paths/is-within";
export { nameInContext } from "./paths/name-in-context";
export * from "./text";
export * from "./url";
export * from "./webpack";
