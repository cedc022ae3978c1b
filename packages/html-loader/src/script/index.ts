import { lazy } from "@decant/core";
import type { Compilation } from "webpack";
import { runCached } from "./cache";
import type { ScriptFacts } from "./facts";

export type { ScriptFacts, ScriptImport } from "./facts";

const reader = lazy<typeof import("./read-script")>(() => require("./read-script"));
const skimmer = lazy<typeof import("./skim")>(() => require("./skim"));

export const analyzeScript: typeof reader.analyzeScript = (code) => reader.analyzeScript(code);
export const skim: typeof skimmer.skim = (code) => skimmer.skim(code);

/** The same as `analyzeScript` for a whole file, whose facts webpack's cache keeps. */
export const analyzeScriptFile = (compilation: Compilation, code: string): Promise<ScriptFacts> =>
  runCached(compilation, code, ["facts"], analyzeScript);
