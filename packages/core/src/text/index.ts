export { decode, type Decoded } from "./decode";
export { encodingOfLabel, percentEncodeIn } from "./decoders";
export { fillHoles, type Span, textBetween, wordNotIn } from "./holes";
export { positionAt } from "./position";
export { checkFileCount, checkSize, largestInput } from "./size-limit";
export { declareUtf8, startOfHead } from "./utf8-declaration";
export { isLicenceComment, mentionsLicence } from "./licence";
export { shownSize } from "./shown-size";
