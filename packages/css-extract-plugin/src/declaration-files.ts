import fs from "node:fs/promises";
import { type Diagnostic, nameInContext } from "@decant/core";
import type { Compiler } from "webpack";
import { type CssBuildInfo, cssBuildInfoOf } from "./build-info";
import { diagnose } from "./diagnostics";

/** Tells our files from those that a person or another tool wrote. */
export const DECLARATIONS_HEADER = "// Written by Decant from the stylesheet beside this file.\n";

/** Leaves a file that is up to date untouched, so that no watcher fires. Gives a warning if it fails. */
export async function writeDeclarations(
  context: string,
  { file, text }: NonNullable<CssBuildInfo["declarations"]>,
): Promise<Diagnostic | undefined> {
  const refusal = (reason: string): Diagnostic =>
    diagnose("DECANT_CSS_TYPES_NOT_WRITTEN", { reason }, { file: nameInContext(context, file) });
  const present = await fs.readFile(file, "utf8").catch(() => "");
  // git may have changed the line ends.
  const old = present.replaceAll("\r\n", "\n");
  if (old === text) return undefined;
  if (old && !old.startsWith(DECLARATIONS_HEADER)) return refusal("Decant did not write it");
  return fs.writeFile(file, text).then(
    () => undefined,
    (error: NodeJS.ErrnoException) => refusal(`the system says ${error.code}`),
  );
}

/** The loader does not run for a module from webpack's cache, whose types may have been deleted. */
export function restoreDeclarations(compiler: Compiler): void {
  let isFirst = true;
  compiler.hooks.thisCompilation.tap("CssExtractPlugin", (compilation) => {
    if (!isFirst) return;
    isFirst = false;
    compilation.hooks.finishModules.tapPromise("CssExtractPlugin", async (modules) => {
      for (const module of modules) {
        const { declarations } = cssBuildInfoOf(module);
        if (!declarations || compilation.builtModules.has(module)) continue;
        const warning = await writeDeclarations(compiler.context, declarations);
        if (warning) compilation.warnings.push(warning);
      }
    });
  });
}
