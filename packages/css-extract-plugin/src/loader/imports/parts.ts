import type { Module } from "webpack";
import type { Loader } from "../options";
import { addCssBuildInfo, cssBuildInfoOf } from "../../build-info";
import type { Sheet } from "../../sheet";
import { fromStorable, toStorable } from "../../storable";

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
  addCssBuildInfo(loader._module, { part: toStorable(sheet) });
  return "";
}

export function keptSheet(module: Module): Sheet | undefined {
  const { part } = cssBuildInfoOf(module);
  return part && fromStorable(part);
}

export async function loadPart(loader: Loader, request: string): Promise<Sheet> {
  // The query hands on the importer's options, for a file that no rule matches.
  const partLoader = PART_LOADER + loader.loaders[loader.loaderIndex]!.query;
  const relative = loader.utils.contextify(loader.context, request);
  const partRequest = relative.replace(REQUEST_OPENING, (opening) => `${opening}${partLoader}!`);
  const module = await new Promise<Module>((resolve, reject) => {
    loader.loadModule(partRequest, (error, _source, _map, loaded) =>
      error ? reject(error) : resolve(loaded!),
    );
  });
  // When the importer comes from the cache, its parts are not in the build. So it emits their files.
  const { assets = {}, assetsInfo } = module.buildInfo!;
  for (const [name, source] of Object.entries(assets)) {
    loader.emitFile(name, source.buffer(), undefined, assetsInfo?.get(name));
  }
  const sheet = keptSheet(module);
  if (!sheet) throw new Error("it is not a stylesheet.");
  return sheet;
}
