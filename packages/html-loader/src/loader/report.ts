import type { Diagnostic } from "@decant/core";
import type { LoaderContext } from "webpack";
import { lacksValues } from "../html/includes/expand";

const reportedIn = new WeakMap<object, Set<string>>();

/** Emits a diagnostic, unless this build has the same one already: many pages share one partial. */
export function reportOnce(
  loader: LoaderContext<unknown>,
  level: "error" | "warning",
  diagnostic: Diagnostic,
): void {
  // A cached module would repeat its diagnostic, or stay silent when the module that had it is gone.
  loader.cacheable(false);
  const build = loader._compilation ?? loader;
  const reported = reportedIn.get(build) ?? new Set();
  if (reported.has(diagnostic.message)) return;
  // The site may drop this one, so it cannot stand for another.
  if (!lacksValues(diagnostic)) reportedIn.set(build, reported.add(diagnostic.message));
  if (level === "error") loader.emitError(diagnostic);
  else loader.emitWarning(diagnostic);
}
