import { addRuntimeCode, wayToRoot } from "@decant/core";
import type { Chunk, Compilation } from "webpack";
import { type BuiltSite, entryChunkTest } from "../entries/built-site";

function publicPathCode(compilation: Compilation, { id, name, filenameTemplate }: Chunk): string {
  const { outputOptions, compiler } = compilation;
  // Only the depth of the name matters, and no hash changes that.
  const data = { chunk: { id: id!, name: name!, hash: "0" }, hash: "0", contentHash: "0" };
  const file = compilation.getPath(filenameTemplate ?? outputOptions.filename, data);
  const way = JSON.stringify(wayToRoot(file, outputOptions.path) || "./");
  return `${compiler.webpack.RuntimeGlobals.publicPath} = new URL(${way}, import.meta.url).href;`;
}

/**
 * webpack finds the "auto" public path through `document.currentScript`, which a module script does
 * not have. It would take the page's last script, which may be on a CDN. `true` stops webpack's code.
 */
export function usePublicPathOfModule(site: BuiltSite): (chunk: Chunk) => true | undefined {
  const { compilation } = site;
  const { publicPath, module: isModuleOutput } = compilation.outputOptions;
  const isAutomatic = ["auto", "", "./"].includes(publicPath as string) && !isModuleOutput;
  const isInModuleTag = entryChunkTest(site, ["module"], (entry) => entry.getEntrypointChunk());
  return (chunk) => {
    if (!isAutomatic || !isInModuleTag(chunk)) return undefined;
    const stage = compilation.compiler.webpack.RuntimeModule.STAGE_BASIC;
    addRuntimeCode(compilation, chunk, {
      name: "publicPath",
      stage,
      code: () => publicPathCode(compilation, chunk),
    });
    return true;
  };
}
