import { existsSync } from "node:fs";
import { parseLocalUrl, relativeRequest } from "@decant/core";
import type { ResolveData } from "webpack";
import { isPathSpecifier } from "../resolve/import-map";
import { pathOfUrl } from "../resolve/resolver";

/** To a browser `import "./a%20b.js"` is a URL, which names "a b.js". webpack takes it for a path. */
export function decodeImport(data: ResolveData, root: string): void {
  const { request, context, contextInfo, dependencies, dependencyType } = data;
  if (dependencyType !== "esm" || !request.includes("%") || !isPathSpecifier(request)) return;
  // An entry's request, or one that an import map has replaced, is a path already.
  if (!contextInfo.issuer || dependencies[0]?.request !== request) return;
  const url = parseLocalUrl(request);
  const file = url && pathOfUrl(url.path, context, root);
  if (file && existsSync(file))
    data.request = relativeRequest(context, file, url.query) + url.fragment;
}
