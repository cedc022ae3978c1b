import { lazy } from "@decant/core";
import { hasEarlierLoaders, type LoaderInput } from "../input";
import type { Loader, LoaderOptions } from "../options";
import type { Sheet } from "../../sheet";
import { textOfInput } from "./encoding";
import { looksLikeJavaScript } from "./input-kind";
import { withoutOutsideUrls } from "./outside-urls";
import { sheetFromCss } from "./css-sheet";

const cssLoaderOutput = lazy<typeof import("./css-loader-output")>(() =>
  require("./css-loader-output"),
);
const cssLoaderSheet = lazy<typeof import("./css-loader-sheet")>(() =>
  require("./css-loader-sheet"),
);
const executedSheet = lazy<typeof import("./executed-sheet")>(() => require("./executed-sheet"));

async function sheetFromInput(
  loader: Loader,
  options: LoaderOptions,
  input: LoaderInput,
): Promise<Sheet> {
  const text = textOfInput(loader, input.content);
  if (options.input === "js" || (!options.input && hasEarlierLoaders(loader))) {
    const output = cssLoaderOutput.parseCssLoaderOutput(text);
    if (output) return cssLoaderSheet.sheetFromCssLoader(loader, output);
    if (options.input || looksLikeJavaScript(text))
      return executedSheet.sheetFromExecution(loader, options, text);
  }
  return sheetFromCss(loader, options, text, input);
}

/** One sheet, with its imports named but not followed. */
export async function readSheet(
  loader: Loader,
  options: LoaderOptions,
  input: LoaderInput,
): Promise<Sheet> {
  const sheet = await withoutOutsideUrls(loader, await sheetFromInput(loader, options, input));
  if (sheet.input === "css") return sheet;
  const leading = sheet.leading.map((item) =>
    "block" in item ? { ...item, block: { ...item.block, isPrebuilt: true } } : item,
  );
  return { ...sheet, leading, body: sheet.body && { ...sheet.body, isPrebuilt: true } };
}
