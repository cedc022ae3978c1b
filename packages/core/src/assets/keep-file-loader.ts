import type { LoaderContext } from "webpack";
import { diagnose } from "../diagnostics/diagnostics";
import { isCssFile, isHtmlFile } from "../kinds";
import { readFile } from "../paths/loader-files";
import { nameInContext } from "../paths/name-in-context";
import { isUrlLoader } from "../webpack/url-loaders";
import { isModuleCode } from "./keep-file";

type Loader = LoaderContext<unknown>;

function keepFile(loader: Loader, content: Buffer): Buffer | string {
  const { resourcePath, loaders, loaderIndex } = loader;
  const file = nameInContext(loader.rootContext, resourcePath);
  const unusable = (reason: string): Error =>
    diagnose("DECANT_URL_UNUSABLE", { url: file, reason }, { file });
  const { type } = loader._module!;
  if (type === "asset/source") throw unusable("its rule makes a string of its text.");
  if (!isModuleCode(content)) return content;

  // Only a loader in a worker, which cannot see the rules, asks for a module that is no asset.
  if (!type.startsWith("asset")) {
    if (!isUrlLoader(loaders[loaderIndex + 1]?.path ?? ""))
      throw unusable("its rule makes JavaScript of it.");
    // `new URL()` takes a module's exports as they are, and does not look for a default.
    return content.toString().replace(/^export default /, "module.exports = ");
  }
  if (isCssFile(file) || isHtmlFile(file)) {
    const reason =
      "its loaders make JavaScript of it. It is published as written, without the files that it names.";
    loader.emitWarning(unusable(reason));
  }
  return readFile(loader, resourcePath);
}

/**
 * Runs after the rules' loaders for a file behind a URL. webpack emits whatever those give, so a rule
 * that is meant for `import`, such as one for @svgr/webpack, would put a component into logo.svg.
 * What is JavaScript gives way to the file itself. An optimized image passes.
 */
export default function keepFileLoader(this: Loader, content: Buffer, map?: string): void {
  const kept = keepFile(this, content);
  this.callback(null, kept, kept === content ? map : undefined);
}

export const raw = true;
