import type { Compilation } from "webpack";
import type { HtmlEntryPluginOptions, MirrorOptions, OptimizeOptions } from "../options";
import type { PublishingRules } from "../resolve/publishing";
import type { Resolver } from "../resolve/resolver";
import type { Selection } from "../resolve/selection";
import type { NamedFiles } from "./named-files";

/** What every step of discovery works from. */
export interface SiteContext {
  readonly compilation: Compilation;
  readonly options: HtmlEntryPluginOptions;
  /** Nothing if `mirror` is off. */
  readonly mirror?: MirrorOptions;
  /** Nothing if `optimize` is off, as it is under a development server. */
  readonly optimize?: Required<OptimizeOptions>;
  /** Whether `mirror.keep` names a file. */
  isKept(file: string): boolean;
  readonly selection: Selection;
  readonly root: string;
  /** The URL path at which the output is served. */
  readonly basePath: string;
  /** Whether a development server runs the build. */
  readonly isServed: boolean;
  readonly resolver: Resolver;
  readonly publishing: PublishingRules;
  readonly named: NamedFiles;
}
