import path from "node:path";
import { fillHoles, getOrInsert, kindOf, lazy, memoizeWeakly } from "@decant/core";
import type { TransformOptions } from "esbuild";
import type { Compilation, LoaderContext } from "webpack";
import { Tsconfigs } from "../project/tsconfig";
import { mayNameWorker, workerEdits } from "./worker-urls";

const esbuild = lazy<typeof import("esbuild")>(() => require("esbuild"));

type Loader = LoaderContext<{ jsxImportSource?: string }>;

const tsconfigsIn = memoizeWeakly((_build: Compilation) => new Map<string, Tsconfigs>());

/** From the nearest config above the script. One outside a package says nothing about its files. */
function compilerOptionsOf(loader: Loader): TransformOptions["tsconfigRaw"] {
  const { resourcePath, rootContext } = loader;
  let folder = path.dirname(resourcePath);
  for (; path.basename(folder) !== "node_modules"; folder = path.dirname(folder)) {
    const candidates = Tsconfigs.pathsIn(folder);
    const file = candidates.find((candidate) => kindOf(candidate) === "file");
    if (folder.startsWith(rootContext))
      for (const other of candidates) if (other !== file) loader.addMissingDependency(other);
    if (file) {
      loader.addDependency(file);
      const configs = getOrInsert(
        tsconfigsIn(loader._compilation!),
        file,
        () => new Tsconfigs(file),
      );
      for (const read of configs.files) loader.addDependency(read);
      const { compilerOptions } = configs.of(resourcePath).config;
      return { compilerOptions } as TransformOptions["tsconfigRaw"];
    }
    if (folder === path.dirname(folder)) break;
  }
  return undefined;
}

function withWorkers(loader: Loader, code: string): string {
  if (!mayNameWorker(code)) return code;
  const edits = workerEdits(loader._compilation!, code, loader.resourcePath, true);
  // Each build has to hear of its workers anew.
  loader.cacheable(false);
  return fillHoles(code, edits, ({ replacement }) => replacement);
}

/** Removes types, compiles JSX, and points the URLs of workers at their compiled files. */
export default function scriptLoader(this: Loader, code: string, map?: string): void {
  // An inline module's file is its page.
  const name = this._module?.matchResource?.replace(/\?.*/s, "") ?? this.resourcePath;
  if (/\.m?js$/i.test(name)) return this.callback(null, withWorkers(this, code), map);
  const { jsxImportSource } = this.getOptions();
  const options: TransformOptions = {
    loader: "default",
    sourcefile: name,
    sourcemap: this.sourceMap,
    target: "es2022",
    // webpack reads these.
    supported: { "import-attributes": true },
    ...(jsxImportSource && { jsx: "automatic", jsxImportSource }),
    tsconfigRaw: compilerOptionsOf(this),
  };
  const done = this.async();
  esbuild
    .transform(withWorkers(this, code), options)
    .then(
      (result) => done(null, result.code, result.map ? JSON.parse(result.map) : undefined),
      done,
    );
}
