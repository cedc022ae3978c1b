import path from "node:path";
import { includeOf } from "../options";
import type { SiteContext } from "./site-context";

/** The files that `include` names. No walk enters a folder that is left out, so it would miss some. */
export function includedFiles({ options, root, selection }: SiteContext): string[] {
  const globs = includeOf(options);
  if (globs.length === 0) return [];
  const { globSync } = require("tinyglobby") as typeof import("tinyglobby");
  const folders = new Set([root, selection.context, selection.publicFolder ?? root]);
  const found = [...folders].flatMap((cwd) =>
    globSync(globs, { cwd, dot: true }).map((name) => path.resolve(cwd, name)),
  );
  return [...new Set(found)].sort();
}
