import { homedir } from "node:os";
import path from "node:path";
import { kindOf } from "../paths/on-disk";

/**
 * Where a project's caches lie. A folder of pages that is no npm project is not given a
 * `node_modules`, so it uses the user's own cache folder.
 */
export function cacheFolderOf(project: string): string {
  if (kindOf(path.join(project, "package.json")) === "file")
    return path.join(project, "node_modules", ".cache", "decant");
  return path.join(process.env.XDG_CACHE_HOME || path.join(homedir(), ".cache"), "decant");
}
