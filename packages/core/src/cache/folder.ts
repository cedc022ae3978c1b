import { homedir } from "node:os";
import path from "node:path";
import { kindOf } from "../paths/on-disk";

/**
 * Where a project's caches lie. One with no `node_modules` uses the user's own cache folder: tools
 * would take a new one for a sign that its packages are installed.
 */
export function cacheFolderOf(project: string): string {
  const packages = path.join(project, "node_modules");
  if (kindOf(packages) === "folder") return path.join(packages, ".cache", "decant");
  return path.join(process.env.XDG_CACHE_HOME || path.join(homedir(), ".cache"), "decant");
}
