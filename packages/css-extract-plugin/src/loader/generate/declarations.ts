import { addCssBuildInfo } from "../../build-info";
import { DECLARATIONS_HEADER, writeDeclarations } from "../../declaration-files";
import type { FlatSheet } from "../imports/flatten-sheet";
import type { Loader, LoaderOptions } from "../options";

const DEFAULT_TYPES: Record<string, string> = {
  text: "string",
  "css-style-sheet": "CSSStyleSheet",
};

/** The types of what `exportStatements` and `inlineScript` export. */
function typesOf(options: LoaderOptions, { locals, hasNamedExports }: FlatSheet): string {
  const names = [...(locals?.keys() ?? [])].sort();
  const fields = names.map((name) => `  readonly ${JSON.stringify(name)}: string;\n`);
  const all = `{\n${fields.join("")}}`;
  if (!hasNamedExports) {
    const opening = options.esModule === false ? "export =" : "export default";
    return `declare const styles: ${all};\n${opening} styles;\n`;
  }
  const exported = names.map((name) => {
    // A name in quotes needs TypeScript 5.6.
    return `  name as ${/^[a-z_$][\w$]*$/i.test(name) ? name : JSON.stringify(name)},\n`;
  });
  const named = `declare const name: string;\nexport {\n${exported.join("")}};\n`;
  const type = DEFAULT_TYPES[options.exportType ?? ""] ?? (options.defaultExport && all);
  return type ? `${named}declare const value: ${type};\nexport default value;\n` : named;
}

/** Writes `a.module.css.d.ts` beside a CSS Module. */
export async function declareTypes(
  loader: Loader,
  options: LoaderOptions,
  flat: FlatSheet,
): Promise<void> {
  const { resourcePath, resourceQuery, rootContext } = loader;
  // With a query, it is one use of the file among others, such as a component's `<style>`.
  if (resourceQuery || /[\\/]node_modules[\\/]/.test(resourcePath)) return;
  const text = DECLARATIONS_HEADER + typesOf(options, flat);
  const declarations = { file: `${resourcePath}.d.ts`, text };
  const warning = await writeDeclarations(rootContext, declarations);
  if (warning) loader.emitWarning(warning);
  else addCssBuildInfo(loader._module, { declarations });
}
