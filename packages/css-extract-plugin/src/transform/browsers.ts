import { memoize } from "@decant/core";
import browserslist from "browserslist";
import type { Compiler } from "webpack";
import { diagnose } from "../diagnostics";

/** The browsers of a query, or for `true` those of the project, and else browserslist's `defaults`. */
export function targetBrowsers(
  { context, options }: Compiler,
  targets: true | string | string[],
): string[] {
  const env = options.mode === "development" ? "development" : "production";
  try {
    return browserslist(targets === true ? undefined : targets, { path: context, env });
  } catch (error) {
    throw diagnose("DECANT_CSS_TARGETS_INVALID", { reason: (error as Error).message });
  }
}

/** The browsers whose fallbacks a minifier must keep. A broken config is not this step's to report. */
export function projectBrowsers(compiler: Compiler): string[] {
  try {
    return targetBrowsers(compiler, true);
  } catch {
    return browserslist("defaults");
  }
}

const supporting = memoize((feature: string) => new Set(browserslist(`fully supports ${feature}`)));

/** `feature` is a name of caniuse's, such as "css-nesting". */
export function allSupport(browsers: readonly string[], feature: string): boolean {
  return browsers.every((browser) => supporting(feature).has(browser));
}
