import path from "node:path";

/** Whether `file` is `folder` or lies under it, by whole segments: "v" does not hold "v2/a.js". */
export function isWithin(folder: string, file: string, paths: typeof path = path): boolean {
  const way = paths.relative(folder, file);
  return way !== ".." && !way.startsWith(`..${paths.sep}`) && !paths.isAbsolute(way);
}
