import type { Module } from "webpack";
import type { Loader } from "../loader-options";
import type { Sheet } from "../sheet";

// An imported sheet is built as a "part": a module that goes through its loaders and keeps what they
// gave, but follows no imports of its own. So no build waits for another, and cycles are harmless.

const PART_LOADER = require.resolve("./part-loader");

/** What may stand before the loaders of a request: a match resource, then a prefix. */
const REQUEST_OPENING = /^(?:[^!]+!=!)?(?:-?!+)?/;

export function isLoadedAsPart({ loaders }: Loader): boolean {
  return loaders.some(({ path }) => path === PART_LOADER);
}

/** Stores the sheet with the module, and gives the module's source. */
export function keepSheet(loader: Loader, sheet: Sheet): string {
  loader._module.buildInfo!.decantSheet = sheet;
  return "";
}

export function keptSheet(module: Module): Sheet | undefined {
  return module.buildInfo!.decantSheet as Sheet | undefined;
}

export async function loadPart(loader: Loader, request: string): Promise<Sheet> {
  const partRequest = request.replace(REQUEST_OPENING, (opening) => `${opening}${PART_LOADER}!`);
  const module = await new Promise<Module>((resolve, reject) => {
    loader.loadModule(partRequest, (error, _source, _map, loaded) =>
      error ? reject(error) : resolve(loaded!),
    );
  });
  // A part is not in a build that takes its importer from the cache, so the importer emits for it.
  const { assets = {}, assetsInfo } = module.buildInfo!;
  for (const [name, source] of Object.entries(assets)) {
    loader.emitFile(name, source.buffer(), undefined, assetsInfo?.get(name));
  }
  const sheet = keptSheet(module);
  if (!sheet) throw new Error("it is not a stylesheet.");
  return sheet;
}
