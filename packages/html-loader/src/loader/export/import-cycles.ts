import path from "node:path";
import {
  CSS_COST_PER_BYTE,
  isCssFile,
  largestInput,
  memoizeWeakly,
  parseLocalUrl,
  readFile,
  scanCss,
  sizeOfFile,
} from "@decant/core";
import type { Compilation, LoaderContext } from "webpack";

const answersOf = memoizeWeakly((_compilation: Compilation) => new Map<string, boolean>());

/** False only for plain CSS whose imports, at any depth, are plain CSS beside it and have no cycle. */
export function mayReachCycle(loader: LoaderContext<unknown>, file: string): boolean {
  const answers = answersOf(loader._compilation!);
  if (answers.has(file)) return answers.get(file)!;
  // An import that leads back here finds this answer.
  answers.set(file, true);
  const size = isCssFile(file) ? sizeOfFile(loader, file) : undefined;
  if (size === undefined || size > largestInput(CSS_COST_PER_BYTE)) return true;
  const answer = scanCss(String(readFile(loader, file))).imports.some(({ target }) => {
    const url = parseLocalUrl(target.url);
    return url !== undefined && mayReachCycle(loader, path.join(path.dirname(file), url.path));
  });
  answers.set(file, answer);
  return answer;
}
