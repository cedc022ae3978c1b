import { lazy, type Span } from "@decant/core";
import type { MinimizerOptions } from "./default-options";
import { type Markup, type Surroundings, takeDefaultSteps } from "./default-steps";
import type { TextWithHoles } from "./editor";
import { asksForDefaultSteps, stepsOf } from "./steps";

const library = lazy<typeof import("./library")>(() => require("./library"));

/** Quotes may change or go, so a URL for a minified page has to be safe in any place. */
export const UNSAFE_ONCE_MINIFIED = `"'()<> `;

/**
 * Minifies HTML and carries its holes along. html-minifier-terser is used only for options that the
 * default steps do not cover, and where it fails the default steps take its place.
 */
export async function minify<Hole extends Span>(
  source: Markup<Hole>,
  { options, ...surroundings }: Surroundings & { options: MinimizerOptions },
): Promise<TextWithHoles<Hole>> {
  const byLibrary = asksForDefaultSteps(options)
    ? undefined
    : await library.minifyWithLibrary(source, options, surroundings);
  return byLibrary ?? takeDefaultSteps(source, stepsOf(options), surroundings);
}
