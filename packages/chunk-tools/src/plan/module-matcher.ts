import fs from "node:fs";
import path from "node:path";
import { isWithin } from "@decant/core";
import type { Module } from "webpack";
import { fileOfModule } from "../module-name";
import { type ChunkRule, listOf } from "./options";

/** webpack names a module by its real path, and pnpm and workspaces link packages into place. */
function placesOf(written: ChunkRule["path"], context: string): string[] {
  const places = listOf(written).map((place) => path.resolve(context, place));
  const real = places.filter((place) => fs.existsSync(place)).map((at) => fs.realpathSync(at));
  return [...new Set([...places, ...real])];
}

function passes(test: ChunkRule["test"], file: string, module: Module): boolean {
  if (test === undefined) return true;
  if (typeof test === "function") return Boolean(test(file, module));
  // "node_modules/" is meant on Windows too. Unlike `test`, `search` keeps no state in a RegExp.
  return [file, file.replaceAll(path.sep, "/")].some((spelling) =>
    typeof test === "string" ? spelling.includes(test) : spelling.search(test) >= 0,
  );
}

/** Whether a module meets a rule's `path`, `test` and `ignore`. */
export function moduleMatcher(rule: ChunkRule, context: string): (module: Module) => boolean {
  const wanted = placesOf(rule.path, context);
  const ignored = placesOf(rule.ignore, context);
  return (module) => {
    const file = fileOfModule(module);
    if (!file) return false;
    const isIn = (place: string): boolean => isWithin(place, file);
    const isPlaced = (rule.path === undefined || wanted.some(isIn)) && !ignored.some(isIn);
    return isPlaced && passes(rule.test, file, module);
  };
}
