import path from "node:path";

/** A file as diagnostics name it: from the context, with forward slashes on every system. */
export function nameInContext(context: string, file: string, paths: typeof path = path): string {
  return paths.relative(context, file).replaceAll(paths.sep, "/");
}
