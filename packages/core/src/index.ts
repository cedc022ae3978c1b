export { FILE_KINDS, type FileKind, filesOfChunks, isOfKind } from "./chunk-files";
export { containAssetOf, mayLeaveOutput } from "./contained-names";
export { type CssImport, type CssScan, type CssUrl, scanCss, unescapeCss } from "./css-scanner";
export { decode, type Decoded, encodingOfLabel } from "./decode";
export {
  type Diagnose,
  type Diagnostic,
  defineDiagnostics,
  formatLocation,
  type Location,
} from "./diagnostic";
export import escapeUrl = require("./escape-url");
export { evaluateText } from "./extraction/evaluate";
export { extractText } from "./extraction/extract-text";
export { nameInContext } from "./file-name";
export { preferHashedNames, prefersHashedNames } from "./hashed-names";
export { fillHoles, type Span, textBetween, wordNotIn } from "./holes";
export { isWithin } from "./is-within";
export { explainMissingFile } from "./missing-file";
export { loaderOptions, type OptionsSchema, validateOptions } from "./options";
export { publicPathFrom, unsafeInCss, urlOfOutput, wayToRoot } from "./output-url";
export { oncePerWebpack, registerSerializer, type Webpack } from "./per-webpack";
export { positionAt } from "./position";
export { exportsUrlByLoader, probe, type Probe } from "./probe";
export { PublicPathMarker } from "./public-path-marker";
export { UrlAssets } from "./url-assets";
export { type UrlDependency, urlDependencyClass } from "./url-dependency";
export { type LocalUrl, parseLocalUrl, requestForFile, requestForUrl } from "./url-request";
export type { UrlTarget } from "./url-target";
export { declareUtf8, startOfHead } from "./utf8-declaration";
