import path from "node:path";
import { nameInContext } from "@decant/core";

/**
 * A test for the files that globs name, from any of `folders`. A glob that names a folder stands for
 * all that is in it.
 */
export function globMatcher(
  globs: string | readonly string[] = [],
  folders: readonly string[],
): (file: string) => boolean {
  const patterns = [globs].flat().map((glob) => glob.replace(/^\.\/|\/$/g, ""));
  if (patterns.length === 0) return () => false;
  const picomatch = require("picomatch") as typeof import("picomatch");
  const matches = picomatch([...patterns, ...patterns.map((glob) => `${glob}/**`)], { dot: true });
  return (file) =>
    matches(file.replaceAll(path.sep, "/")) ||
    folders.some((folder) => matches(nameInContext(folder, file)));
}
