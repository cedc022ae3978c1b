import path from "node:path";
import { parseLocalUrl } from "@decant/core";
import { isRemote } from "../analyze/script-syntax";
import { isPathSpecifier, mapSpecifier, normalizeSpecifier } from "../resolve/import-map";
import type { SiteContext } from "./site-context";
import type { ImportMap } from "./site-graph";

/** The script or the page that has an import. */
export interface Importer {
  readonly file: string;
  /** The folder that its relative specifiers start from. */
  readonly folder: string;
  readonly importMap?: ImportMap;
}

export type ImportTarget =
  /** A browser finds the file by itself. */
  | { readonly kind: "url"; readonly file: string; readonly query: string }
  /** Only webpack finds it: a package, an alias, an external, a name with no extension. */
  | { readonly kind: "request" }
  | { readonly kind: "remote" | "dead" };

/** Where a module specifier leads, first as a browser sees it and then as webpack does. */
export async function resolveImport(
  { resolver, root }: SiteContext,
  specifier: string,
  { file: issuer, folder, importMap }: Importer,
): Promise<ImportTarget> {
  const normalized = normalizeSpecifier(specifier, folder, root);
  const mapped = importMap && mapSpecifier(importMap.scopes, normalized, issuer);
  if (mapped !== undefined && path.isAbsolute(mapped) && !mapped.startsWith("//")) {
    const fromFolder = path.relative(folder, mapped).replaceAll(path.sep, "/");
    const file = await resolver.fileAt(fromFolder, folder);
    return file ? { kind: "url", file, query: queryInMap(importMap!, mapped) } : { kind: "dead" };
  }
  if (isRemote(mapped ?? specifier)) return { kind: "remote" };
  const url = isPathSpecifier(specifier) ? parseLocalUrl(specifier) : undefined;
  const file = url && (await resolver.fileAt(url.path, folder));
  if (file) return { kind: "url", file, query: url.query };
  const { error } = await resolver.byWebpack(specifier, issuer, "esm");
  return { kind: error ? "dead" : "request" };
}

const queryInMap = ({ queries }: ImportMap, file: string): string => queries.get(file) ?? "";
