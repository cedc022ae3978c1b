import type { Compilation, Module } from "webpack";
import { byText } from "../../resolve/places";

const askedBy = (module: Module): string[] =>
  (module.buildInfo?.decantAskedFiles as string[] | undefined) ?? [];

/** Notes that a module may ask for these files at their own URLs. The note is cached with it. */
export function noteAskedFiles(module: Module, files: readonly string[]): void {
  if (files.length > 0) module.buildInfo!.decantAskedFiles = [...askedBy(module), ...files];
}

/** The files that bundled modules may ask for at their own URLs, so that the output must have them. */
export function filesAskedByBundles({ modules }: Compilation): string[] {
  return [...new Set([...modules].flatMap(askedBy))].sort(byText);
}
