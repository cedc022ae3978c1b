import { kindOf, relativeRequest, splitQuery } from "@decant/core";
import { pathBelowRoot } from "../resolve/resolver";

/** The request that a browser makes of "../../a.png" in a sheet or a module at the site's root. */
export function requestBelowRoot(
  request: string,
  folder: string,
  root: string,
): { request: string } | undefined {
  const [name, query] = splitQuery(request);
  const file = pathBelowRoot(name, folder, root);
  return file && kindOf(file) === "file"
    ? { request: relativeRequest(folder, file, query) }
    : undefined;
}
