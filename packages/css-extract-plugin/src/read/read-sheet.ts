import type { Root } from "postcss";
import type { SourceMap } from "../css-module";
import type { Loader, LoaderOptions } from "../loader-options";
import type { Sheet } from "../sheet";
import { parseCssLoaderOutput } from "./css-loader-output";
import { sheetFromCssLoader } from "./css-loader-sheet";
import { hasEarlierLoaders, textOfInput } from "./encoding";
import { sheetFromExecution } from "./executed-sheet";
import { looksLikeJavaScript } from "./input-kind";
import { sheetFromCss } from "./css-sheet";

/** What the loader is handed. */
export interface LoaderInput {
  content: Buffer;
  map?: string | SourceMap;
  meta?: { ast?: { type: string; version: string; root: Root } };
}

/** One sheet, with its imports named but not followed. */
export async function readSheet(
  loader: Loader,
  options: LoaderOptions,
  input: LoaderInput,
): Promise<Sheet> {
  const text = textOfInput(loader, input.content);
  if (options.input === "js" || (!options.input && hasEarlierLoaders(loader))) {
    const output = parseCssLoaderOutput(text);
    if (output) return sheetFromCssLoader(loader, output);
    if (options.input || looksLikeJavaScript(text))
      return sheetFromExecution(loader, options, text);
  }
  return sheetFromCss(loader, options, text, input);
}
