import { lazy } from "@decant/core";

export type { ScriptFacts, ScriptImport } from "./facts";

const cached = lazy<typeof import("./process-script")>(() => require("./process-script"));
const reader = lazy<typeof import("./read-script")>(() => require("./read-script"));
const skimmer = lazy<typeof import("./skim")>(() => require("./skim"));

export const processScript: typeof cached.processScript = (...all) => cached.processScript(...all);
export const analyzeScript: typeof reader.analyzeScript = (...all) => reader.analyzeScript(...all);
export const minifyScript: typeof reader.minifyScript = (...all) => reader.minifyScript(...all);
export const skim: typeof skimmer.skim = (...all) => skimmer.skim(...all);
