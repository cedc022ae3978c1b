import { contractOf, extractText, lazy } from "@decant/core";
import type { LoaderContext } from "webpack";
import { diagnose } from "../diagnostics";
import type { LoadedPage } from "./load-source";
import { settingsOf } from "./options/settings";
import { asPartOfPage, isUnscanned } from "./interpolated-partials";
import { readHtml } from "./read-html";

const asString = lazy<typeof import("./export")>(() => require("./export"));
const pageSource = lazy<typeof import("./load-source")>(() => require("./load-source"));

type Loader = LoaderContext<unknown>;

/** The type of the module, if this loader is the last to run on it. */
const typeOf = (loader: Loader): string => (loader.loaderIndex === 0 && loader._module?.type) || "";

export async function load(loader: Loader, input: Buffer | string): Promise<string | Buffer> {
  const settings = settingsOf(loader);
  const bytes = typeof input === "string" ? Buffer.from(input) : input;
  const type = typeOf(loader);
  const { pages } = loader._compiler ? contractOf(loader._compiler) : {};
  if (type === pages?.type) {
    const page = await pageSource.loadSource(loader, settings, bytes);
    await pages.take(loader, { ...page, settings } satisfies LoadedPage);
    return page.text;
  }
  if (type === "html") {
    loader.emitWarning(diagnose("DECANT_HTML_CLAIMED", undefined, { file: settings.file }));
    return bytes;
  }
  const isForPage = isUnscanned(loader);
  const source = await readHtml(loader, bytes, settings, isForPage);
  if (!isForPage) return asString.exportHtml(loader, settings, source);
  // The page scans and minifies the whole of its HTML, once its code has run.
  const unscanned = { ...settings, sources: undefined, minimize: undefined };
  return asString.exportHtml(loader, unscanned, asPartOfPage(loader, settings, source));
}

/** An asset module holds a file's text and not code, so there the loader runs its own output. */
export function pitch(this: Loader): Promise<string> | undefined {
  if (!typeOf(this).startsWith("asset")) return undefined;
  return extractText(this, this.request).then(({ text }) => text);
}
