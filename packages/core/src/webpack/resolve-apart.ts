import type { LoaderContext } from "webpack";

/**
 * webpack's cache of resolved requests joins equal ones that are under way, and tells only the first
 * which paths the answer depends on. A module that asked second would stay in the cache when one of
 * those changes. With these options a request goes past that cache. The module's own cache entry
 * saves the work anyway.
 *
 * Not documented: the joining.
 */
export const APART = { cache: false } as const;

/** Call it from `pitch`. A module's loaders share one context, so it holds for all of them. */
export function resolveApart(loader: LoaderContext<unknown>): void {
  const getResolve = loader.getResolve.bind(loader);
  loader.getResolve = (options) => getResolve({ ...options, ...APART });
}
