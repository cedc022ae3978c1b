import path from "node:path";
import { isWithin, kindOf, relativeRequest, splitQuery } from "@decant/core";
import { pathBelowRoot } from "../resolve/resolver";

/** The request that a browser makes of "../../a.png" in a sheet or a module at the site's root. */
export function requestBelowRoot(
  request: string,
  folder: string,
  root: string,
): string | undefined {
  if (!request.includes("../") || !isWithin(root, folder)) return undefined;
  const [name, query] = splitQuery(request);
  if (isWithin(root, path.join(folder, name))) return undefined;
  const file = pathBelowRoot(name, folder, root);
  return kindOf(file) === "file" ? relativeRequest(folder, file, query) : undefined;
}
