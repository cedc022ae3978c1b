import { extractText } from "@decant/core";
import type { LoaderContext } from "webpack";
import { diagnose } from "./diagnostics";
import { exportHtml } from "./export";
import { type Settings, settingsOf } from "./options/settings";
import { describePage } from "./pages/describe-page";
import { evaluatePage, isUnscanned } from "./pages/evaluated-page";
import { PAGE_TYPE } from "./pages/page";
import { readHtml } from "./read-html";

type Loader = LoaderContext<unknown>;

/** The type of the module, if this loader has the last word on it. */
const typeOf = (loader: Loader): string => (loader.loaderIndex === 0 && loader._module?.type) || "";

/** Leaves a page's description on its module for HtmlEntryPlugin, and gives webpack its text. */
async function loadPage(loader: Loader, settings: Settings, bytes: Buffer): Promise<string> {
  const source = { ...(await readHtml(loader, bytes, settings)), publicPaths: [] };
  if (settings.interpolate || settings.postprocessor)
    Object.assign(source, await evaluatePage(loader));
  loader._module!.buildInfo!.decantPage = await describePage(loader, settings, source);
  return source.text;
}

export async function load(loader: Loader, input: Buffer | string): Promise<string | Buffer> {
  const settings = settingsOf(loader);
  const bytes = typeof input === "string" ? Buffer.from(input) : input;
  const type = typeOf(loader);
  if (type === PAGE_TYPE) return loadPage(loader, settings, bytes);
  if (type === "html") {
    loader.emitWarning(diagnose("DECANT_HTML_CLAIMED", undefined, { file: settings.file }));
    return bytes;
  }
  const { text } = await readHtml(loader, bytes, settings);
  return exportHtml(
    loader,
    isUnscanned(loader) ? { ...settings, sources: undefined } : settings,
    text,
  );
}

/** An asset module holds a file's text and not code, so there the loader runs its own output. */
export function pitch(this: Loader): Promise<string> | undefined {
  if (!typeOf(this).startsWith("asset")) return undefined;
  return extractText(this, this.request).then(({ text }) => text);
}
