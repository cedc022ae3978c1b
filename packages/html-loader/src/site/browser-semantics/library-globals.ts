import { readFileSync } from "node:fs";
import path from "node:path";
import { addLastLoader, isWithin } from "@decant/core";
import type { Compilation } from "webpack";
import { analyzeScript } from "../../script";
import type { SiteGraph } from "../discover/site-graph";
import { isTooLargeToRead } from "../discover/source-text";
import { NO_MODULE_SYSTEM } from "./no-module-system";

const LOADER = require.resolve("./library-globals-loader");
const TESTS_FOR_MODULE_SYSTEM = /\btypeof\s+(?:module|exports|define)\b/;

/** Whether a file is a UMD library that needs no other, so that it may as well set a global. */
function isLibrary(file: string): boolean {
  if (!/\.js$/i.test(file) || isTooLargeToRead(file)) return false;
  const code = readFileSync(file, "utf8");
  if (!TESTS_FOR_MODULE_SYSTEM.test(code) || /\brequire\s*\(/.test(code)) return false;
  return analyzeScript(code + NO_MODULE_SYSTEM).syntax !== "compiled";
}

/**
 * After `import "./jquery.js"`, a browser has the global `$`, since the library finds no CommonJS or
 * AMD there. webpack provides both, so they are hidden from a library of the site that is loaded for
 * its side effects alone. One whose exports are imported is meant for a bundler, and keeps them.
 */
export function keepGlobalsOfLibraries(compilation: Compilation, graph: SiteGraph): void {
  const inTags = new Set(
    graph.entries.flatMap(({ kind, request }) => (kind === "module" ? request : [])),
  );
  if (inTags.size === 0) return;
  addLastLoader(compilation, LOADER, ({ request, file, isForSideEffects }) => {
    if (!isForSideEffects && !inTags.has(request)) return false;
    const isInPackage = file.includes(`${path.sep}node_modules${path.sep}`);
    return isWithin(graph.root, file) && !isInPackage && isLibrary(file);
  });
}
