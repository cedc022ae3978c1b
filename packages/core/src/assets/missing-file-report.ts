import type { Compilation } from "webpack";
import { buildContractOf, siteSettingsOf } from "../contract";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { diagnose } from "./diagnostics";

const NAME = "DecantMissingFiles";
const MOST_WARNINGS = 20;

/** Warns of the first files by path, so that the choice does not depend on timing. */
function warnWhenSealing(compilation: Compilation, missing: Map<string, Diagnostic>): void {
  compilation.hooks.afterSeal.tap(NAME, () => {
    const all = [...missing.keys()].sort().map((file) => missing.get(file)!);
    const hidden = all.slice(MOST_WARNINGS);
    compilation.warnings.push(...all.slice(0, MOST_WARNINGS));
    if (hidden.length === 0) return;
    compilation.warnings.push(diagnose("DECANT_MORE_FILES_MISSING", { count: hidden.length }));
    for (const { message } of hidden) compilation.getLogger(NAME).debug(message.split("\n")[0]);
  });
}

/**
 * Reports a URL that names no file. That is an error, or a warning if `isOptional`. In a site that
 * tolerates missing files, there is one warning for each `file`: the path that the URL leads to.
 */
export function reportMissingFile(
  compilation: Compilation,
  diagnostic: Diagnostic,
  { file, isOptional = false }: { file: string; isOptional?: boolean },
): void {
  if (!siteSettingsOf(compilation.compiler)?.toleratesMissingFiles) {
    compilation[isOptional ? "warnings" : "errors"].push(diagnostic);
    return;
  }
  const contract = buildContractOf(compilation);
  if (!contract.missingFiles) {
    contract.missingFiles = new Map();
    warnWhenSealing(compilation, contract.missingFiles);
  }
  const missing = contract.missingFiles;
  const earlier = missing.get(file);
  if (!earlier || diagnostic.message < earlier.message) missing.set(file, diagnostic);
}
