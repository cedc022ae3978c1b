import { type BareImport, bareImportsOf, isStylesheet, nameInContext } from "@decant/core";
import type { Compilation, Module } from "webpack";
import { cssBuildInfoOf } from "../build-info";
import { diagnose } from "../diagnostics";

/**
 * `import "./a.css"` has no use but its effect, and `"sideEffects": false` lets webpack drop it.
 * That is no fault where the script that imports the sheet is dropped too.
 */
export function warnOfDroppedSheets(compilation: Compilation): void {
  if (!compilation.options.optimization.sideEffects) return;
  compilation.hooks.afterChunks.tap("CssExtractPlugin", () => {
    const { chunkGraph, moduleGraph, compiler, errors, warnings } = compilation;
    if (errors.length > 0) return;
    const isInOutput = (module?: Module | null): boolean =>
      Boolean(module && chunkGraph.getNumberOfModuleChunks(module) > 0);
    // webpack skips a script that only passes on the exports of others, although they are used.
    const isUsed = (script: Module): boolean =>
      isInOutput(script) ||
      [...moduleGraph.getExportsInfo(script).exports].some((exported) =>
        isInOutput(exported.getTarget(moduleGraph)?.module),
      );
    const isDroppedSheet = ({ request, module }: BareImport): boolean => {
      if (!module) return isStylesheet(request) && !/\.modules?\.\w+$/.test(request);
      const { stylesPage, hasLocalNames } = cssBuildInfoOf(module);
      if (!stylesPage || hasLocalNames || isInOutput(module)) return false;
      return !module.dependencies.some((each) => isInOutput(moduleGraph.getModule(each)));
    };

    const dropped = [...compilation.modules].flatMap((script) =>
      bareImportsOf(compilation, script)
        .filter((imported) => isDroppedSheet(imported) && isUsed(script))
        .map(({ request }) => {
          return `"${request}" in ${nameInContext(compiler.context, script.nameForCondition() ?? "")}`;
        }),
    );
    if (dropped.length === 0) return;
    const warning = diagnose("DECANT_CSS_SIDE_EFFECTS", { imports: dropped.sort() });
    warnings.push(warning);
  });
}
