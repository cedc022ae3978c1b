import path from "node:path";
import type { LoaderContext } from "webpack";
import { nameInContext } from "../paths/name-in-context";
import { loaderOptions } from "../options/options";
import { type FilenameTemplate, generatorOptionsOf } from "../webpack/asset-generator";
import { isInlinedAsset } from "../webpack/inlined-assets";
import { keepSourceAsText, omitFromSourceMaps } from "../webpack/module-source";
import { isRspack } from "../webpack/require-webpack";
import { exportsUrlByLoader } from "../webpack/url-loaders";

type Loader = LoaderContext<unknown>;

interface FileLoaderOptions {
  name?: string | ((resourcePath: string, resourceQuery?: string) => string);
  outputPath?: string | ((url: string, resourcePath: string, context: string) => string);
  context?: string;
  regExp?: string | RegExp;
  /** url-loader only. */
  limit?: boolean | number | string;
}

/** These are not known yet. They hold no slash, so any value gives the right folder depth. */
const LATE_PLACEHOLDER = /\[(?:\w*hash|(?:module)?id)(?::[^[\]]*)?\]/g;
const ANY_HASH = "0".repeat(20);

const endsInUrlLoader = ({ loaders }: Loader): boolean =>
  /[\\/]url-loader[\\/]/.test(loaders[0]!.path);

function optionsOfLastLoader({ loaders }: Loader): FileLoaderOptions {
  const { options, query } = loaders[0]!;
  return loaderOptions({
    query: typeof options === "object" && options ? options : query,
  } as Loader);
}

function nameByFileLoader(loader: Loader): string {
  const { interpolateName } = require("loader-utils") as typeof import("loader-utils");
  const options = optionsOfLastLoader(loader);
  const { name = "[contenthash].[ext]", outputPath = "", regExp } = options;
  const context = options.context ?? loader.rootContext;
  const url = interpolateName(loader as never, name as string, { context, regExp });
  if (typeof outputPath === "function") return outputPath(url, loader.resourcePath, context);
  return path.posix.join(outputPath, url);
}

function nameByGenerator(loader: Loader): string {
  const compilation = loader._compilation!;
  const module = loader._module!;
  const generator = generatorOptionsOf(module);
  const source = module.matchResource ?? loader.resourcePath;
  const filename = nameInContext(loader.rootContext, source).replaceAll("#", "\0#");
  const data = { filename: filename + loader.resourceQuery };
  const expand = (template: FilenameTemplate): string => {
    const text =
      typeof template === "string"
        ? template
        : template({ ...data, module, contentHash: ANY_HASH }, {});
    return compilation.getAssetPath(text.replace(LATE_PLACEHOLDER, ANY_HASH), data);
  };
  const name = expand(
    generator.filename ?? (compilation.outputOptions.assetModuleFilename as FilenameTemplate),
  );
  return generator.outputPath ? path.posix.join(expand(generator.outputPath), name) : name;
}

/** Whether the loader's text may become a file, and not only a string in a script. */
export function mayBecomeFile({ _module: module }: Loader): boolean {
  return exportsUrlByLoader(module!) || /^asset(?:\/resource)?$/.test(module!.type);
}

export function becomesDataUrl(loader: Loader, text: string): boolean {
  if (!endsInUrlLoader(loader)) return isInlinedAsset(loader, text);
  const { limit = true } = optionsOfLastLoader(loader);
  return typeof limit === "boolean" ? limit : Buffer.byteLength(text) <= Number(limit);
}

/** html-webpack-plugin builds its templates in a compiler of this name, and places the pages later. */
export function isInPageTemplate(loader: Loader): boolean {
  return loader._compiler!.name === "HtmlWebpackCompiler" && !mayBecomeFile(loader);
}

/** A name in the folder that the loader's text will be emitted to, if it becomes a file. */
export function emittedName(loader: Loader): string {
  return exportsUrlByLoader(loader._module!) ? nameByFileLoader(loader) : nameByGenerator(loader);
}

/**
 * Has the emitted file kept as a string, not as bytes: webpack only updates the content hashes that
 * stand in strings. Says whether `map` goes with the file to `devtool`.
 */
export function emitAsText(loader: Loader, map?: object): boolean {
  if (isRspack(loader._compiler!)) return false;
  const module = loader._module!;
  const { devtool } = loader._compilation!.options;
  const isMapped = Boolean(map && loader.sourceMap) && !JSON.stringify(devtool)?.includes("eval");
  if (loader.loaderIndex === 1 && exportsUrlByLoader(module)) {
    // url-loader may make a data URL, which has to carry its own map.
    const takesMap = isMapped && !endsInUrlLoader(loader);
    const { emitFile } = loader;
    loader.emitFile = (name, content, _, info) =>
      emitFile(name, content.toString(), takesMap ? (map as never) : undefined, info);
    return takesMap;
  }
  if (loader.loaderIndex > 0 || !/^asset(?:\/resource)?$/.test(module.type)) return false;
  const takesMap = isMapped && module.type === "asset/resource";
  keepSourceAsText(module);
  if (!takesMap) omitFromSourceMaps(module);
  return takesMap;
}
