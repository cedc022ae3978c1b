import { readFileSync, statSync } from "node:fs";
import { checkCssHeapCost, checkSize, nameInContext, nameOfCssLoader } from "@decant/core";
import type { LoaderContext } from "webpack";

/** Below this, no sheet is refused, so it need not be read. */
const SMALL = 2 ** 20;

/** Throws for a sheet on which css-loader would exhaust the heap, and so end the process. */
export function refuseLargeSheet(loader: LoaderContext<unknown>): void {
  const { loaders, resourcePath, rootContext } = loader;
  if (!loaders.some(({ path }) => nameOfCssLoader(path) === "css-loader")) return;
  const size = statSync(resourcePath, { throwIfNoEntry: false })?.size ?? 0;
  if (size <= SMALL) return;
  loader.addDependency(resourcePath);
  checkSize(size, { file: nameInContext(rootContext, resourcePath) });
  checkCssHeapCost(loader, readFileSync(resourcePath, "latin1"), ["nodes", "references"]);
}
