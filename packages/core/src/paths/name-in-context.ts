import path from "node:path";
import { wayFrom } from "./way-from";

/** A file as diagnostics name it: from the context, with forward slashes on every system. */
export function nameInContext(context: string, file: string, paths: typeof path = path): string {
  return wayFrom(context, file, paths).replaceAll(paths.sep, "/");
}
