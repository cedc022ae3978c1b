import type { LoaderContext } from "webpack";

/**
 * Has the asset module that a loader builds take its name and its media type from `resource`.
 *
 * Not documented: `buildInfo.assetResource` and, before webpack had that, `matchResource`.
 */
export function renameAssetModule(loader: LoaderContext<unknown>, resource: string): void {
  const module = loader._module!;
  if ("getAssetResource" in module.generator!.constructor) {
    module.buildInfo!.assetResource = resource;
  } else {
    module.matchResource = resource;
    // A module from the cache would have lost it.
    loader.cacheable(false);
  }
}
