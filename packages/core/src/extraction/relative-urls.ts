import type { LoaderContext, Module } from "webpack";
import { isStylesheet } from "../kinds";
import { nameInContext } from "../paths/name-in-context";
import { wayToRoot } from "../url/output-url";
import { becomesDataUrl, emittedName, mayBecomeFile } from "./destination";
import { diagnose } from "./diagnostics";

type Loader = LoaderContext<unknown>;

/** Gives the text with `prefix` before the name of each file in it. */
type Render = (prefix: string) => string;

/** On `buildInfo`: the module is a string whose URLs start from the output folder. */
const IS_FOR_OUTPUT_FOLDER = "decantIsForOutputFolder";

function askForPublicPath(loader: Loader, place: string): Error {
  const file = nameInContext(loader.rootContext, loader.resourcePath);
  return diagnose("DECANT_PUBLIC_PATH_NEEDED", { place }, { file });
}

/** In a data URL, a browser resolves a stylesheet's URLs against the page, and no others at all. */
export function warningForDataUrl(loader: Loader): Error | undefined {
  if (isStylesheet(loader.resourcePath)) return undefined;
  return askForPublicPath(loader, "it becomes a data URL");
}

const prefixIn = (loader: Loader, name: string): string =>
  wayToRoot(name, loader._compilation!.outputOptions.path);

/** Any loader may write the text to a file, whose folder shows only when it does. */
function followIntoFiles(loader: Loader, render: Render): void {
  const { emitFile } = loader;
  loader.emitFile = (name, content, ...rest) => {
    const prefix = prefixIn(loader, name);
    const [before, ...after] = prefix ? content.toString().split(render("")) : [];
    if (after.length > 0) return emitFile(name, [before, ...after].join(render(prefix)), ...rest);
    if (prefix)
      loader.emitWarning(askForPublicPath(loader, `a loader changes it and writes ${name}`));
    return emitFile(name, content, ...rest);
  };
}

/**
 * What the public path "auto" stands for in the loader's text: the way from its file to the output
 * folder. A text that is no file is taken to be used by a page in that folder.
 */
export function relativePrefix(loader: Loader, render: Render): string {
  const prefix = mayBecomeFile(loader) ? prefixIn(loader, emittedName(loader)) : "";
  if (becomesDataUrl(loader, render(prefix))) {
    const warning = warningForDataUrl(loader);
    if (warning) loader.emitWarning(warning);
    // A shorter prefix leaves the text under the limit.
    return "";
  }
  if (!mayBecomeFile(loader)) {
    followIntoFiles(loader, render);
    loader._module!.buildInfo![IS_FOR_OUTPUT_FOLDER] = true;
  }
  return prefix;
}

/** Warns if the loader's file lands in a subfolder, and one of its `modules` is a text for no folder. */
export function checkIncludedTexts(loader: Loader, modules: Module[]): void {
  const included = modules.find(({ buildInfo }) => buildInfo?.[IS_FOR_OUTPUT_FOLDER]);
  if (!included || !mayBecomeFile(loader) || !prefixIn(loader, emittedName(loader))) return;
  const name = nameInContext(loader.rootContext, included.nameForCondition() ?? "");
  loader.emitWarning(askForPublicPath(loader, `it takes ${name} into a subfolder`));
}
