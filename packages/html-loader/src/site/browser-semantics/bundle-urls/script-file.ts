import { readFileSync } from "node:fs";
import { analyzeScript, type ScriptFacts } from "../../../script";

/** What a script that is no part of the bundle imports. A parser's hook cannot wait, so it blocks. */
export const factsOf = (file: string): ScriptFacts => analyzeScript(readFileSync(file, "utf8"));

/** Whether a script names others by relative URLs, which would break if it were emitted elsewhere. */
export function loadsOthers(file: string): boolean {
  if (!/\.m?js$/i.test(file)) return false;
  const { imports, hasComputedImport, usesImportMeta } = factsOf(file);
  return (
    imports.length > 0 ||
    hasComputedImport ||
    usesImportMeta ||
    readFileSync(file).includes("importScripts")
  );
}
