import { lazy } from "../lazy";

const evaluation = lazy<typeof import("./evaluate")>(() => require("./evaluate"));
const extraction = lazy<typeof import("./extract-text")>(() => require("./extract-text"));

export const evaluateText: typeof evaluation.evaluateText = (...all) =>
  evaluation.evaluateText(...all);
export const extractText: typeof extraction.extractText = (...all) =>
  extraction.extractText(...all);
