import fs from "node:fs";
import path from "node:path";
import { isWithin } from "@decant/core";
import type { Module } from "webpack";
import { fileOfModule } from "../module-name";
import { type ChunkRule, listOf } from "./options";

/**
 * Each path as written and with symbolic links resolved. webpack knows a module by its real path,
 * and under pnpm or in a workspace `node_modules/react` is a link.
 */
function resolvePaths(written: ChunkRule["path"], context: string): string[] {
  const paths = listOf(written).map((folder) => path.resolve(context, folder));
  const real = paths.filter((folder) => fs.existsSync(folder)).map((at) => fs.realpathSync(at));
  return [...new Set([...paths, ...real])];
}

function passes(test: ChunkRule["test"], file: string, module: Module): boolean {
  if (test === undefined) return true;
  if (typeof test === "function") return Boolean(test(file, module));
  // A test written with "/" has to match Windows paths too.
  // `search` is used because `test` keeps state in a RegExp with the `g` flag.
  return [file, file.replaceAll(path.sep, "/")].some((spelling) =>
    typeof test === "string" ? spelling.includes(test) : spelling.search(test) >= 0,
  );
}

/** Whether a module meets a rule's `path`, `test` and `ignore`. */
export function moduleMatcher(rule: ChunkRule, context: string): (module: Module) => boolean {
  const included = resolvePaths(rule.path, context);
  const ignored = resolvePaths(rule.ignore, context);
  return (module) => {
    const file = fileOfModule(module);
    if (!file) return false;
    const isIn = (folder: string): boolean => isWithin(folder, file);
    const isIncluded = (rule.path === undefined || included.some(isIn)) && !ignored.some(isIn);
    return isIncluded && passes(rule.test, file, module);
  };
}
