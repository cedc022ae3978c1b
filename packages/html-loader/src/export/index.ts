import type { LoaderContext } from "webpack";
import { diagnose } from "../diagnostics";
import { minify, UNSAFE_ONCE_MINIFIED } from "../minify";
import { preformattedByLinks } from "../minify/linked-styles";
import type { Settings } from "../options/settings";
import { findInterpolations, type Interpolation } from "../scan/interpolations";
import { mask } from "../scan/mask";
import { findReferences } from "../scan/references";
import { tokenize } from "../scan/tokens";
import { type Hole, moduleCode } from "./module-code";
import { Requests } from "./requests";

function interpolationsOf(text: string, { interpolate, file }: Settings): Interpolation[] {
  if (!interpolate) return [];
  const { found, unclosed: offset } = findInterpolations(text, interpolate);
  if (offset !== undefined)
    throw diagnose("DECANT_INTERPOLATION_UNCLOSED", undefined, { file, text, offset });
  return found;
}

/** The JavaScript module that exports a page as a string, with the URLs of the emitted files in it. */
export async function exportHtml(
  loader: LoaderContext<unknown>,
  settings: Settings,
  text: string,
): Promise<string> {
  const { sources, scriptingEnabled, minimize: options } = settings;
  const interpolations = interpolationsOf(text, settings);
  const scanned = mask(text, interpolations);
  const references = sources
    ? findReferences(scanned, tokenize(scanned, scriptingEnabled.inString), sources)
    : [];
  const targets = await new Requests(loader, settings).of(text, references);

  const holes: Hole[] = [...interpolations];
  for (const [index, { start, end, unsafe }] of references.entries()) {
    const target = targets[index];
    if (target)
      holes.push({ start, end, target, unsafe: unsafe + (options ? UNSAFE_ONCE_MINIFIED : "") });
  }
  holes.sort((a, b) => a.start - b.start);
  if (!options) return moduleCode(loader, settings, text, holes);

  const preformatted = await preformattedByLinks(loader, references);
  const minified = await minify({ text, scanned, holes }, { options, preformatted, isPage: false });
  return moduleCode(loader, settings, minified.text, minified.holes);
}
