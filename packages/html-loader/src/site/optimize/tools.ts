import type { PageScripts, Sign } from "../../policy/page-scripts";
import type { FontSplitter } from "./fonts/faces";
import type { ImageVariants } from "./images/variants";
import type { NewFiles } from "./new-files";
import type { OutputFile } from "./output-files";

/** What the steps of one build share. A part that is switched off has no tool. */
export interface Tools {
  readonly images?: ImageVariants;
  readonly fonts?: FontSplitter;
  readonly newFiles: NewFiles;
  /** By a file's digest, the name of the variant that CSS uses in its place. */
  readonly usedByCss: Map<string, string>;
  /** `mirror.keep` names it. */
  isKept(file: OutputFile): boolean;
  /** A script or a selector may know its name. */
  isKnown(file: OutputFile): boolean;
}

/** Whether the URL of a file may give way to another, at a place that scripts with `sign` read. */
export function mayReplace(
  tools: Tools,
  file: OutputFile,
  scripts: PageScripts,
  sign?: Sign,
): boolean {
  const isRead = scripts.has("hasServiceWorker") || (sign !== undefined && scripts.has(sign));
  return !tools.isKept(file) && !(isRead && tools.isKnown(file));
}
