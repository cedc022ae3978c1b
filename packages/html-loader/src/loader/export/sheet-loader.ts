// Builds a stylesheet that a string of HTML loads by its URL. The config's own rule cannot: it hands
// the CSS to a script. So this takes the place of css-loader and of all that runs after that.
import {
  CSS_COST_PER_BYTE,
  decode,
  extractText,
  isModuleCode,
  isStylesheetSource,
  readFile,
  relativeRequest,
} from "@decant/core";
import type { LoaderContext } from "webpack";
import { verbatim } from "../../html/embedded-markup";
import { findCssUrls } from "../../html/references";
import { diagnose } from "../diagnostics";
import { type Settings, settingsOf } from "../options/settings";
import { earlierLoaders } from "../read-html";
import { lookUp } from "./look-up";
import { moduleCode } from "./module-code";
import { Requests } from "./requests";
import { isForScripts, writtenQuery } from "./sheet-request";

type Loader = LoaderContext<unknown>;

const CHARSET_RULE = /^@charset "([^"]*)";/;

/** The loaders of the sheet's rule that give CSS, such as sass-loader, each with its options. */
async function compilersOf(loader: Loader): Promise<string[]> {
  const request = relativeRequest(loader.context, loader.resourcePath, writtenQuery(loader));
  const found = await lookUp(loader, request, "commonjs");
  if (found instanceof Error) throw found;
  const withOptions = found.request?.split("!").slice(0, -1) ?? found.loaders;
  return withOptions.slice(found.loaders.findLastIndex(isForScripts) + 1);
}

/** The asset is the text of the module that the function below writes. */
export async function pitch(this: Loader): Promise<string | undefined> {
  if (!this._module!.type.startsWith("asset")) return undefined;
  const own = this.loaders[this.loaderIndex]!.request;
  const request = [own, ...(await compilersOf(this)), this.resource].join("!");
  // A URL that counts from the sheet is right under any public path.
  return (await extractText(this, request, { publicPath: "auto" })).text;
}

function readSheet(loader: Loader, given: Buffer, file: string): string {
  const isCompiled = earlierLoaders(loader).length > 0;
  if (isCompiled && !isModuleCode(given)) return given.toString();
  if (isStylesheetSource(file))
    loader.emitWarning(diagnose("DECANT_SHEET_NOT_COMPILED", undefined, { file }));
  const { text, warning } = decode(isCompiled ? readFile(loader, loader.resourcePath) : given, {
    file,
    costPerByte: CSS_COST_PER_BYTE,
    declared: (bytes) => CHARSET_RULE.exec(bytes.toString("latin1", 0, 1024))?.[1],
    remedy: "Save it as UTF-8.",
  });
  if (warning) loader.emitWarning(warning);
  return text.replace(CHARSET_RULE, '@charset "utf-8";');
}

export default async function sheetLoader(this: Loader, bytes: Buffer): Promise<string> {
  const settings: Settings = { ...settingsOf(this), postprocessor: undefined };
  const { file } = settings;
  const text = readSheet(this, bytes, file);
  const urls = findCssUrls(verbatim(text, { start: 0, end: text.length }), "");
  const targets = await new Requests(this, settings).of({ text, origins: { file } }, urls);
  const holes = urls.flatMap(({ start, end, unsafe }, index) => {
    const target = targets[index];
    return target ? { start, end, target, unsafe } : [];
  });
  return moduleCode(this, settings, text, holes);
}

export const raw = true;
