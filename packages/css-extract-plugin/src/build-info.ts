import type { Module } from "webpack";
import type { Storable } from "./storable";
import type { Sheet } from "./sheet";

/**
 * What the loader leaves on a module, as `buildInfo.decantCss`. A loader does not run for a module
 * that comes from webpack's cache, so this record is the only thing that others can rely on.
 */
export interface CssBuildInfo {
  /** The module was built for a sheet that imports it, and this is what was read from it. */
  part?: Storable<Sheet>;
  /** The module's script only stands for extracted CSS, and does nothing when it runs. */
  isExtracted?: true;
  /** Importing it puts its CSS on the page. */
  stylesPage?: boolean;
  /** The types that `modules.declarations` wrote beside it. */
  declarations?: { file: string; text: string };
  /** Its CSS has renamed classes, so it is not what a `<link>` to the same file gives. */
  hasLocalNames?: boolean;
  /** The module is an asset that holds finished CSS, whatever its source file is called. */
  isStandalone?: true;
  /** URLs in an asset or a script that name no file, for the plugin to report. */
  missingFiles?: { file: string; message: string }[];
}

export function cssBuildInfoOf(module: Module | undefined): Readonly<CssBuildInfo> {
  return (module?.buildInfo?.decantCss as CssBuildInfo | undefined) ?? {};
}

export function addCssBuildInfo(module: Module, info: CssBuildInfo): void {
  module.buildInfo!.decantCss = { ...cssBuildInfoOf(module), ...info };
}
