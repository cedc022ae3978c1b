import { randomUUID } from "node:crypto";
import type { Compilation, LoaderContext } from "webpack";
import { memoizeWeakly } from "../../memoize";

/*
 * Rspack keeps the modules that `importModule` built, and builds the changed ones again at the very
 * start of a rebuild. If a loader calls `importModule` at that moment, the process aborts. An
 * extracted page that links an extracted sheet has such a loader among its modules.
 *
 * So those modules are requested with a fragment that names the compilation, as in
 * "main.css#decant-build-1f3a…". Each compilation gets modules of its own, and does nothing for
 * those of an earlier one.
 */

type Loader = LoaderContext<unknown>;

const PREFIX = "#decant-build-";
const MARK = new RegExp(`${PREFIX}[\\da-f-]+$`);

/** What a module throws when it is run, if it names an extracted file and has no mark. */
export const NEEDS_MARK = "The module must be requested with a build mark.";

const markIn = memoizeWeakly((_: Compilation) => PREFIX + randomUUID());
const markOf = (loader: Loader): string => markIn(loader._compilation!);

export const withoutMark = (request: string): string => request.replace(MARK, "");

export const withMark = (loader: Loader, request: string): string =>
  withoutMark(request) + markOf(loader);

export const isMarked = (loader: Loader): boolean => MARK.test(loader.resourceFragment);

export const isFromEarlierBuild = (loader: Loader): boolean =>
  isMarked(loader) && !loader.resourceFragment.endsWith(markOf(loader));
