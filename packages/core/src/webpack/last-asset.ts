import type { Asset, Compilation, Compiler } from "webpack";

const NAME = "DecantLastAsset";

/**
 * Keeps webpack from writing one asset, and has `write` do it once all the others are written.
 * Other plugins still find the asset, and `output.clean` leaves its file alone.
 *
 * Not documented: webpack writes what `compilation.assets` holds when the `emit` hook has ended.
 */
export function writeAssetLast(
  { hooks }: Compiler,
  name: string,
  write: (compilation: Compilation, asset: Asset) => Promise<void>,
): void {
  const withheld = new WeakMap<Compilation, Asset | undefined>();
  hooks.emit.tap({ name: NAME, stage: Infinity }, (compilation) => {
    withheld.set(compilation, compilation.getAsset(name));
    // In a copy, since webpack warns of any change to the object that it has sealed.
    compilation.assets = { ...compilation.assets };
    delete compilation.assets[name];
  });
  hooks.afterEmit.tapPromise({ name: NAME, stage: -Infinity }, async (compilation) => {
    const asset = withheld.get(compilation);
    if (!asset) return;
    compilation.assets[name] = asset.source;
    await write(compilation, asset);
  });
}
