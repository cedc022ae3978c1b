import type { AssetInfo, Compilation, Module, sources } from "webpack";

interface Executed {
  exports: unknown;
  /** The files of the modules that ran. They are not emitted yet. */
  files: { name: string; source: sources.Source; info?: AssetInfo }[];
}

/**
 * Runs a built module from a plugin, as `importModule` does from a loader.
 *
 * Not documented: `compilation.executeModule`.
 */
export function executeModule(
  compilation: Compilation,
  module: Module,
  entryOptions: { publicPath: string; baseUri: string },
): Promise<Executed> {
  return new Promise((resolve, reject) => {
    compilation.executeModule(module, { entryOptions }, (error, result) => {
      if (error) return reject(error);
      const files = Array.from(result!.assets, ([name, asset]) => ({ name, ...asset }));
      resolve({ exports: result!.exports, files });
    });
  });
}
