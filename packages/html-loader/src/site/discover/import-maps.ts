import path from "node:path";
import { hashOf, nameInContext, parseLocalUrl } from "@decant/core";
import { diagnose } from "../diagnostics";
import { withBasePath } from "../base-path";
import { isPathSpecifier, normalizeSpecifier, type Scopes } from "../resolve/import-map";
import { baseFolderOf } from "./pages";
import type { SiteContext } from "./site-context";
import { type FoundPage, type ImportMap, locationOf } from "./site-graph";

type Imports = Record<string, string>;
type Written = { imports?: Imports; scopes?: Record<string, Imports> };

const longestFirst = (a: string, b: string): number => b.length - a.length;

function scopesIn(text: string, normalize: (specifier: string) => string): Scopes {
  const scopeOf = (scope: string, imports: Imports = {}): Scopes[number] => ({
    scope: scope && normalize(isPathSpecifier(scope) ? scope : `./${scope}`),
    imports: Object.entries(imports)
      .filter(([, address]) => typeof address === "string")
      .map(([key, address]): [string, string] => [normalize(key), normalize(address)])
      .sort(([a], [b]) => longestFirst(a, b)),
  });
  const { imports, scopes = {} } = JSON.parse(text) as Written;
  return [...Object.entries(scopes).map((pair) => scopeOf(...pair)), scopeOf("", imports)];
}

/** A page's import maps as one, if it has any. */
export function importMapOf(
  { compilation, root }: SiteContext,
  page: FoundPage,
): ImportMap | undefined {
  const queries = new Map<string, string>();
  const normalize = (specifier: string): string => {
    const normalized = normalizeSpecifier(specifier, baseFolderOf(root, page), root);
    const query = normalized !== specifier && parseLocalUrl(specifier)?.query;
    if (query) queries.set(normalized, query);
    return normalized;
  };
  const maps = page.analysis.holes.filter(({ role }) => role === "import-map");
  const scopes = maps.flatMap((hole) => {
    try {
      return scopesIn(hole.written, normalize);
    } catch (error) {
      const details = { what: "import map", reason: (error as Error).message };
      compilation.warnings.push(diagnose("DECANT_JSON_INVALID", details, locationOf(page, hole)));
      return [];
    }
  });
  if (scopes.length === 0) return undefined;
  scopes.sort((a, b) => longestFirst(a.scope, b.scope));
  const portable = JSON.stringify([scopes, ...queries], (_, value: unknown) =>
    typeof value === "string" && path.isAbsolute(value) ? nameInContext(root, value) : value,
  );
  return { id: `importmap-${hashOf(portable, 8)}`, scopes, queries };
}

/** An import map's JSON with the site's path before each key and address that starts with "/". */
export function importMapWithBasePath(json: string, basePath: string): string {
  return json.replace(
    /(?<!\\)"([^"\\]*(?:\\.[^"\\]*)*)"/g,
    (_, url: string) => `"${withBasePath(url, basePath)}"`,
  );
}
