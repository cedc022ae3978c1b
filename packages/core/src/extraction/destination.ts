import path from "node:path";
import type { AssetInfo, LoaderContext, PathData } from "webpack";
import { nameInContext } from "../file-name";
import { loaderOptions } from "../options";
import { exportsUrlByLoader } from "../probe";

type Loader = LoaderContext<unknown>;
type Template = string | ((data: PathData, info: AssetInfo) => string);

interface FileLoaderOptions {
  name?: string | ((resourcePath: string, resourceQuery?: string) => string);
  outputPath?: string | ((url: string, resourcePath: string, context: string) => string);
  context?: string;
  regExp?: string | RegExp;
}

/** None of these is known yet, and none holds a slash. */
const LATE_PLACEHOLDER = /\[(?:\w*hash|(?:module)?id)(?::[^\]]*)?\]/g;
const ANY_HASH = "0".repeat(20);

function nameByFileLoader(loader: Loader): string {
  const { interpolateName } = require("loader-utils") as typeof import("loader-utils");
  const { options: own, query } = loader.loaders[0]!;
  const options: FileLoaderOptions = loaderOptions({
    query: typeof own === "object" && own ? own : query,
  } as Loader);
  const { name = "[contenthash].[ext]", outputPath = "", regExp } = options;
  const context = options.context ?? loader.rootContext;
  const url = interpolateName(loader as never, name as string, { context, regExp });
  if (typeof outputPath === "function") return outputPath(url, loader.resourcePath, context);
  return path.posix.join(outputPath, url);
}

function nameByGenerator(loader: Loader): string {
  const compilation = loader._compilation!;
  const module = loader._module!;
  const generator = module.generator as { filename?: Template; outputPath?: Template };
  const source = module.matchResource ?? loader.resourcePath;
  const filename = nameInContext(loader.rootContext, source).replaceAll("#", "\0#");
  const data = { filename: filename + loader.resourceQuery };
  const expand = (template: Template): string => {
    const text =
      typeof template === "string"
        ? template
        : template({ ...data, module, contentHash: ANY_HASH }, {});
    return compilation.getAssetPath(text.replace(LATE_PLACEHOLDER, ANY_HASH), data);
  };
  const name = expand(
    generator.filename ?? (compilation.outputOptions.assetModuleFilename as Template),
  );
  return generator.outputPath ? path.posix.join(expand(generator.outputPath), name) : name;
}

/**
 * A name in the folder that the loader's text will be emitted to. Text that stays in a script has
 * no folder of its own, and counts as standing in the output folder.
 */
export function emittedName(loader: Loader): string {
  const module = loader._module!;
  if (exportsUrlByLoader(module)) return nameByFileLoader(loader);
  return module.type === "asset" || module.type === "asset/resource" ? nameByGenerator(loader) : "";
}

/**
 * Has the emitted file kept as a string, not as bytes: webpack only updates the content hashes that
 * stand in strings. Says whether `map` goes with the file to `devtool`.
 */
export function emitAsText(loader: Loader, map?: object): boolean {
  const module = loader._module!;
  const { devtool } = loader._compilation!.options;
  const isMapped = Boolean(map && loader.sourceMap) && !JSON.stringify(devtool)?.includes("eval");
  if (loader.loaderIndex === 1 && exportsUrlByLoader(module)) {
    // url-loader may make a data URL, which has to carry its own map.
    const takesMap = isMapped && !/[\\/]url-loader[\\/]/.test(loader.loaders[0]!.path);
    const { emitFile } = loader;
    loader.emitFile = (name, content, _, info) =>
      emitFile(name, content.toString(), takesMap ? (map as never) : undefined, info);
    return takesMap;
  }
  if (loader.loaderIndex > 0 || !/^asset(?:\/resource)?$/.test(module.type)) return false;
  const takesMap = isMapped && module.type === "asset/resource";
  module.binary = false;
  // Or `devtool` would map the file to itself.
  if (!takesMap) module.useSourceMap = module.useSimpleSourceMap = false;
  return takesMap;
}
