import { hashOf, nameInContext } from "@decant/core";
import type { Loader } from "./options";

export function nameOfResource(loader: Loader): string {
  return nameInContext(loader.rootContext, loader.resourcePath);
}

/** A short name for a request, the same wherever the project lies. */
export function portableHash(loader: Loader, request: string): string {
  const relative = loader.utils.contextify(loader.rootContext, request);
  return hashOf(relative, 12);
}
