import type { Module } from "webpack";
import type { Loader } from "../options";
import { addCssBuildInfo, cssBuildInfoOf } from "../../build-info";
import type { Sheet } from "../../sheet";
import { fromStorable, toStorable } from "../../storable";

// An imported sheet is built as a "part": a module that goes through its loaders and keeps what they
// gave, but follows no imports of its own. So no build waits for another, and cycles are harmless.

const PART_LOADER = require.resolve("./part-loader");
const COMPOSED_LOADER = require.resolve("./composed-loader");

/** What may stand before the loaders of a request: a match resource, then a prefix. */
const REQUEST_OPENING = /^(?:[^!]+!=!)?(?:-?!+)?/;

export function isLoadedAsPart({ loaders }: Loader): boolean {
  return loaders.some(({ path }) => path === PART_LOADER);
}

/** Puts a loader last in turn, with the options of the one that runs now. */
function withLoader(loader: Loader, path: string, request: string): string {
  const { query } = loader.loaders[loader.loaderIndex]!;
  return request.replace(REQUEST_OPENING, (opening) => `${opening}${path}${query}!`);
}

/**
 * The request for a sheet that `composes` or `@value` names. If its own rule reads it as plain CSS,
 * it is read with the options of the CSS Module that names it instead, as css-loader does.
 */
export function composedRequest(loader: Loader, request: string): string {
  return withLoader(loader, COMPOSED_LOADER, request);
}

export function isComposed({ loaders }: Loader): boolean {
  return loaders.some(({ path }) => path === COMPOSED_LOADER);
}

/** As in `composes: a from "sass-loader!./b.scss"`, which says how to make a CSS Module of any file. */
export function isComposedWithLoaders(loader: Loader): boolean {
  const inline = loader._module.rawRequest.split("!").slice(0, -1).filter(Boolean);
  // Two of them are ours: the part's loader, and the one that marks it as composed.
  return isComposed(loader) && inline.length > 2;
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
  // The importer's options are for a file that no rule matches.
  const partRequest = loader.utils.contextify(
    loader.context,
    withLoader(loader, PART_LOADER, request),
  );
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
