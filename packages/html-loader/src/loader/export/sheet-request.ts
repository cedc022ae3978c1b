import path from "node:path";
import {
  hashOf,
  nameInContext,
  ownFileRequest,
  relativeRequest,
  requestWithType,
} from "@decant/core";
import type { LoaderContext } from "webpack";
import { mayReachCycle } from "./import-cycles";

type Loader = LoaderContext<unknown>;

const SHEET_LOADER = require.resolve("./sheet-loader");
/** Ends the query of a sheet's request, and lists the sheets that it is imported through. */
const IMPORTERS = /[?&]decant-importers=([\da-f.]*)$/;
const FOR_SCRIPTS =
  /(?<![a-z])(?:(?:css|style|raw|to-string|file|url)-loader(?<!resolve-url-loader)|css-extract-plugin)/;

/** Whether a loader's name or path is one of those that hand a stylesheet to a script. */
export const isForScripts = (loader: string): boolean =>
  FOR_SCRIPTS.test(loader.replace(/^.*[\\/]node_modules[\\/]/, ""));

/** It gives an asset module finished CSS. It may be installed under mini-css-extract-plugin's name. */
export function isOurCssLoader(loader: string): boolean {
  const folder = /^.*css-extract-plugin(?=[\\/]dist[\\/]loader\.js$)/.exec(loader)?.[0];
  const manifest = folder
    ? (require(path.join(folder, "package.json")) as { name: string })
    : undefined;
  return manifest?.name === "@decant/css-extract-plugin";
}

/** The query of the sheet that `loader` runs on, as its URL has it. */
export const writtenQuery = (loader: Loader): string => loader.resourceQuery.replace(IMPORTERS, "");

const idOf = (loader: Loader, file: string): string =>
  hashOf(nameInContext(loader.rootContext, file), 8);

/** The sheet that `loader` runs on, and those that import it. None for HTML. */
function importersOf(loader: Loader): string[] {
  const listed = IMPORTERS.exec(loader.resourceQuery)?.[1];
  if (listed === undefined) return [];
  return [...listed.split(".").filter(Boolean), idOf(loader, loader.resourcePath)];
}

/** A request that emits a sheet as a CSS file, with the files that it names. */
export function requestAsSheet(loader: Loader, file: { path: string; query: string }): string {
  const importers = importersOf(loader);
  // A browser skips an import that closes a cycle. Here, each sheet would wait for the other's name.
  if (importers.includes(idOf(loader, file.path))) return "data:text/css,";
  const { context, loaders, loaderIndex } = loader;
  const { dir, name } = path.parse(file.path);
  // With no list, a sheet is one module however many ways lead to it.
  const listed = importers.length > 0 && mayReachCycle(loader, file.path) ? importers : [];
  const query = `${file.query}${file.query ? "&" : "?"}decant-importers=${listed.join(".")}`;
  // The sheet gets this loader's options, for `root` and `urlFilter`.
  const sheetLoader = ownFileRequest(loader, SHEET_LOADER) + loaders[loaderIndex]!.query;
  return requestWithType(
    relativeRequest(context, path.join(dir, `${name}.css`)),
    "asset/resource",
    `${sheetLoader}!${relativeRequest(context, file.path, query)}`,
  );
}
