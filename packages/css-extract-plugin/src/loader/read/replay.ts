import { hashOf, relativeRequest } from "@decant/core";
import type { Compilation } from "webpack";
import type { Loader } from "../options";

// webpack only runs a module, not a piece of code. So the code that the earlier loaders gave is
// played back as a module of its own, which spares running Sass or postcss a second time.

export const REPLAY_LOADER = require.resolve("./replay-loader");

const recordings = new WeakMap<Compilation, Map<string, string>>();

/** The request for a module of `code`. It holds the code's hash, so the module is safe to cache. */
export function requestForCode(loader: Loader, code: string): string {
  const { _compilation: compilation, resourcePath, resourceQuery } = loader;
  const query = `?${hashOf(code, 64)}`;
  recordings.set(compilation, (recordings.get(compilation) ?? new Map()).set(query, code));
  const name = (loader._module.matchResource ?? resourcePath).replaceAll("!", "_");
  // A request that starts with a scheme, such as "data:", is one URL to webpack, and has no loaders.
  const matchResource = /^[a-z]{2,}:/i.test(name) ? "./data-url" : name;
  const resource = relativeRequest(loader.context, resourcePath, resourceQuery);
  return `${matchResource}.webpack[javascript/auto]!=!!!${REPLAY_LOADER}${query}!${resource}`;
}

export function recordedCode({ _compilation: compilation, query }: Loader): string {
  return recordings.get(compilation)!.get(query as string)!;
}
