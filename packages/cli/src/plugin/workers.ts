// Builds each worker into one file with a fixed name. A service worker needs both: its URL is its
// identity, and the folder of that URL is its scope. A worklet cannot load a second file.
import path from "node:path";
import { promisify } from "node:util";
import { hashOf, memoizeWeakly, relativeRequest } from "@decant/core";
import type { Chunk, Compilation, Compiler } from "webpack";

const NAME = "ProjectPlugin";
const PREFIX = "decant-worker:";
/** webpack's own code uses `self`, which a worklet lacks. */
const FOR_WORKLETS = 'if (typeof self === "undefined") globalThis.self = globalThis;\n';

/** Source files, by their names in the output. */
const workersOf = memoizeWeakly((_build: Compilation) => new Map<string, string>());

export function addWorker(compilation: Compilation, file: string, place: string): void {
  workersOf(compilation).set(place.replaceAll(path.sep, "/"), file);
}

/**
 * An entry would get the development server's client, which cannot run in a worker. So a module
 * that is never published starts the workers, in the form that webpack follows.
 */
function starterOf(context: string, workers: [string, string][]): string {
  const starts = workers.map(([place, file]) => {
    const filename = place.replace(/\[([\w:]+)\]/g, "[\\$1\\]");
    const name = PREFIX + place;
    const options = { name, runtime: `${name}:runtime`, filename, asyncChunks: false };
    const comment = JSON.stringify(options).replaceAll("*/", "*\\/");
    // Without a query, webpack would reuse the file of a `new Worker()` that it has followed itself.
    const url = JSON.stringify(relativeRequest(context, file, `?${hashOf(place, 8)}`));
    return `new Worker(/* webpackEntryOptions: ${comment} */ new URL(${url}, import.meta.url));`;
  });
  return `data:text/javascript;base64,${Buffer.from(starts.join("\n")).toString("base64")}`;
}

/** A worker may name another, so this goes on until a round finds none. */
async function buildWorkers(compilation: Compilation): Promise<void> {
  const { context, webpack } = compilation.compiler;
  const built = new Set<string>();
  for (;;) {
    const fresh = [...workersOf(compilation)].filter(([place]) => !built.has(place)).sort();
    if (fresh.length === 0) return;
    for (const [place] of fresh) built.add(place);
    const options = { name: PREFIX, filename: "decant-workers.js" };
    const dependency = webpack.EntryPlugin.createDependency(starterOf(context, fresh), options);
    await promisify(compilation.addEntry.bind(compilation))(context, dependency, options);
  }
}

/** Keeps `splitChunks` from moving a worker's packages into a second file. */
function keepWhole({ options: { optimization } }: Compiler): void {
  const { splitChunks } = optimization;
  if (!splitChunks || typeof splitChunks.chunks !== "string") return;
  const kind = splitChunks.chunks;
  splitChunks.chunks = (chunk: Chunk): boolean =>
    !chunk.name?.startsWith(PREFIX) &&
    (kind === "all" || chunk.canBeInitial() === (kind === "initial"));
}

export function installWorkers(compiler: Compiler): void {
  const { hooks, webpack } = compiler;
  hooks.afterEnvironment.tap(NAME, () => keepWhole(compiler));
  // After HtmlEntryPlugin has built the site's scripts.
  hooks.finishMake.tapPromise(NAME, buildWorkers);
  hooks.thisCompilation.tap(NAME, (compilation) => {
    const stage = webpack.Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL;
    compilation.hooks.processAssets.tap({ name: NAME, stage }, () => {
      for (const file of [...(compilation.namedChunks.get(PREFIX)?.files ?? [])])
        compilation.deleteAsset(file);
      for (const [place, compiledFrom] of workersOf(compilation)) {
        const asset = compilation.getAsset(place);
        if (!asset) continue;
        const source = new webpack.sources.ConcatSource(FOR_WORKLETS, asset.source);
        compilation.updateAsset(place, source, { ...asset.info, compiledFrom });
      }
    });
  });
}
