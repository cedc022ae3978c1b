import path from "node:path";
import type { Compilation } from "webpack";

const WAY_UP = /^(?:\.\.\/)+/;

/**
 * `[path]` of a file from outside the context starts with "../", which would lead out of
 * `output.path`. Each such step becomes "_/", as with file-loader.
 */
export function containAssetNames(compilation: Compilation): void {
  compilation.hooks.assetPath.tap({ name: "DecantUrlAssets", stage: 100 }, (name, data) => {
    const [wayUp] = WAY_UP.exec(data.filename ?? "") ?? [];
    if (!wayUp || !WAY_UP.test(path.posix.normalize(name))) return name;
    return name.replace(wayUp, wayUp.replaceAll("..", "_"));
  });
}
