import { checkFileCount, lazy, parseLocalUrl } from "@decant/core";
import type { LoaderContext } from "webpack";
import { diagnose } from "../../diagnostics";
import type { Settings } from "../options/settings";
import { findInterpolations, type Interpolation } from "../../html/interpolations";
import { mask } from "../../html/mask";
import { locationIn } from "../../html/origins";
import { findReferences } from "../../html/references";
import { tokenize } from "../../html/tokens";
import type { HtmlSource } from "../read-html";
import type { Hole } from "./fillings";
import { moduleCode } from "./module-code";
import { Requests } from "./requests";

const minifier = lazy<typeof import("../../minify")>(() => require("../../minify"));
const linkedSheets = lazy<typeof import("./linked-sheets")>(() => require("./linked-sheets"));

/** Each file that a script names has code in the bundle too, which is parsed and minified. */
const HEAP_PER_FILE = 64 * 1024;

function interpolationsOf(
  { text, origins }: HtmlSource,
  { interpolate }: Settings,
): Interpolation[] {
  if (!interpolate) return [];
  const { found, unclosed: offset } = findInterpolations(text, interpolate);
  if (offset === undefined) return found;
  throw diagnose("DECANT_INTERPOLATION_UNCLOSED", undefined, locationIn(origins, text, offset));
}

/** The JavaScript module that exports a page as a string, with the URLs of the emitted files in it. */
export async function exportHtml(
  loader: LoaderContext<unknown>,
  settings: Settings,
  source: HtmlSource,
): Promise<string> {
  const { text } = source;
  const { sources, scriptingEnabled, minimize: options } = settings;
  const interpolations = interpolationsOf(source, settings);
  const scanned = mask(text, interpolations);
  const tokens = sources || options ? tokenize(scanned, scriptingEnabled.inString) : [];
  const references = sources ? findReferences(scanned, tokens, sources) : [];
  checkFileCount(settings.file, references, ({ url }) => parseLocalUrl(url) && url, HEAP_PER_FILE);
  const targets = await new Requests(loader, settings).of(source, references);

  const alsoUnsafe = options ? minifier.UNSAFE_ONCE_MINIFIED : "";
  const holes: Hole[] = [...interpolations];
  references.forEach(({ start, end, unsafe }, index) => {
    const target = targets[index];
    if (target) holes.push({ start, end, target, unsafe: unsafe + alsoUnsafe });
  });
  if (interpolations.length > 0) holes.sort((a, b) => a.start - b.start);
  if (!options) return moduleCode(loader, settings, text, holes);

  const preformatted = linkedSheets.preformattedOfString(loader, scanned, tokens, references);
  const minified = await minifier.minify(
    { text, scanned, holes },
    { options, preformatted, isPage: false },
  );
  return moduleCode(loader, settings, minified.text, minified.holes);
}
