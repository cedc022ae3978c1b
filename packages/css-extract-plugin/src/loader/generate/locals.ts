import { declarationOf, type Variables } from "../../plugin/unused-names";
import type { FlatSheet } from "../imports/flatten-sheet";
import type { LoaderOptions } from "../options";

function objectLiteral(entries: Iterable<[name: string, code: string]>): string {
  const properties = Array.from(entries, ([name, code]) => {
    // Written plainly, this one key would set the prototype.
    return `${name === "__proto__" ? '["__proto__"]' : JSON.stringify(name)}:${code}`;
  });
  return `{${properties.join(",")}}`;
}

/** The exports as one string, for a hot update to compare. */
export function localsAsText({ locals }: FlatSheet): string | undefined {
  return locals && objectLiteral(locals);
}

export const variablesOf = (locals: Map<string, string>): Variables =>
  Array.from(locals, ([name, code], index) => [name, `_${index} = ${code}`]);

/** A variable for each name, so that webpack can drop the unused ones. */
export function namedExports(locals: Map<string, string>): string {
  const names = Array.from(locals.keys(), (name, index) => `_${index} as ${JSON.stringify(name)}`);
  return `${declarationOf(variablesOf(locals))}export { ${names.join(", ")} };\n`;
}

/** The export statements of a stylesheet whose CSS reaches the page by itself. */
export function exportStatements(
  { esModule = true, defaultExport = false }: LoaderOptions,
  { locals, hasNamedExports }: FlatSheet,
): string {
  if (locals && !hasNamedExports) {
    return `${esModule ? "export default" : "module.exports ="} ${objectLiteral(locals)};\n`;
  }
  if (!locals?.size && !esModule) return "";
  const names = [...(locals?.keys() ?? [])];
  const all = objectLiteral(names.map((name, index) => [name, `_${index}`]));
  return namedExports(locals ?? new Map()) + (defaultExport ? `export default ${all};\n` : "");
}
