import type { Chunk, Compilation } from "webpack";
import { MODULE_TYPE } from "../css-module";
import type { Runtime, RuntimeSettings } from "./settings";

/** The browser has the build's hash, but cannot put it into another digest or run a function on it. */
function needsFinalHash(template: unknown): boolean {
  const pattern = typeof template === "string" ? /\[(?:full)?hash:[a-z]/ : /\b(?:full)?hash\b/;
  return pattern.test(String(template));
}

/** Adds `miniCssF`, which gives the name of a lazy chunk's file in the browser. */
export function addFileNames(
  compilation: Compilation,
  { filenameFor }: RuntimeSettings,
  { chunk, lazy, requirements }: Runtime,
): void {
  const { RuntimeGlobals, runtime } = compilation.compiler.webpack;
  const templates = [...new Set(lazy.map(filenameFor))];
  // What a function returns is not known before the hashes are.
  if (templates.some((name) => typeof name !== "string" || /\[(?:full)?hash\b/.test(name))) {
    requirements.add(RuntimeGlobals.getFullHash);
  }

  /** webpack's table does not tell a template its chunk's runtime, nor a function the build's hash. */
  function templateOf(each: Chunk): string {
    const template = filenameFor(each);
    const hash = compilation.hash ?? "XXXX";
    const data = { chunk: each, runtime: each.runtime, hash, contentHashType: MODULE_TYPE };
    const text = typeof template === "string" ? template : template(data);
    return text.replaceAll("[runtime]", (placeholder) => compilation.getPath(placeholder, data));
  }

  const table = new runtime.GetChunkFilenameRuntimeModule(
    MODULE_TYPE,
    "mini-css",
    `${RuntimeGlobals.require}.miniCssF`,
    (each) => Boolean(each.contentHash[MODULE_TYPE]) && templateOf(each),
    // Lazy chunks only. An entry's own hash is not known when webpack hashes this table to cache it.
    false,
  );
  if (templates.some(needsFinalHash))
    Object.assign(table, { fullHash: true, dependentHash: false });
  compilation.addRuntimeModule(chunk, table);
}
