import type { Span } from "@decant/core";
import type { LoaderContext } from "webpack";
import { retrace } from "../html/retrace";
import { checkPageSize } from "../html/token-cost";
import { originsOf, traceFrom } from "../html/traced-text";
import { analyzeScript } from "../script";
import { diagnose } from "./diagnostics";
import { evaluatePage } from "./evaluate-page";
import { readInterpolatedPartials } from "./interpolated-partials";
import type { Settings } from "./options/settings";
import { earlierLoaders, type HtmlSource, readHtml } from "./read-html";

interface PageSource extends HtmlSource {
  /** Where the text needs the public path, if the page's code put a file's URL there. */
  publicPaths: Span[];
}

/** What the loader hands over to HtmlEntryPlugin. */
export interface LoadedPage extends PageSource {
  settings: Settings;
}

const EXPORTS = /\bmodule\.exports\s*=|\bexports\.default\s*=|\bexport\s+default\b|\bexport\s*\{/;
const EVALUATED = "The line and column count in the text that the page's code gave.";

/** Template loaders such as raw-loader and handlebars-loader return a module that exports the HTML. */
function refuseScript(loader: LoaderContext<unknown>, { file }: Settings, text: string): void {
  const [previous] = earlierLoaders(loader);
  if (!previous || /^\s*</.test(text) || !EXPORTS.test(text)) return;
  const { syntax } = analyzeScript(text);
  if (syntax !== "classic" && syntax !== "module") return;
  const way = previous.path.replaceAll("\\", "/");
  const culprit = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(way)?.[1] ?? way.split("/").at(-1)!;
  throw diagnose("DECANT_PAGE_IS_SCRIPT", { culprit }, { file });
}

/** A page with the values of its code in place. */
async function evaluate(
  loader: LoaderContext<unknown>,
  settings: Settings,
  source: HtmlSource,
): Promise<PageSource> {
  const { file } = settings;
  const { text, publicPaths } = await evaluatePage(loader);
  checkPageSize(text, file);
  const page = traceFrom(source.origins, source.text);
  const required = readInterpolatedPartials(loader, settings, page);
  const traced = retrace({ file, text, note: EVALUATED }, [page, ...required.values()]);
  const partials = [...new Set([...source.partials, ...required.keys()])];
  const needsBuild = source.needsBuild || partials.length > 0;
  return { ...source, text, publicPaths, partials, needsBuild, origins: originsOf(traced, file) };
}

/** The whole HTML of a page: with its partials, and with the values of its code. */
export async function loadSource(
  loader: LoaderContext<unknown>,
  settings: Settings,
  bytes: Buffer,
): Promise<PageSource> {
  const source = await readHtml(loader, bytes, settings, true);
  refuseScript(loader, settings, source.text);
  const hasCode = settings.interpolate || settings.postprocessor;
  return hasCode ? evaluate(loader, settings, source) : { ...source, publicPaths: [] };
}
