import path from "node:path";
import { wayFrom } from "./way-from";

/** Whether `file` is `folder` or lies under it, by whole segments: "v" does not hold "v2/a.js". */
export function isWithin(folder: string, file: string, paths: typeof path = path): boolean {
  const way = wayFrom(folder, file, paths);
  return way !== ".." && !way.startsWith(`..${paths.sep}`) && !paths.isAbsolute(way);
}
