import type { AssetInfo, Chunk, Dependency, Module, sources } from "webpack";
import type { Diagnostic, Location } from "../diagnostics/diagnostic";
import type { UrlDependency } from "../assets/url-dependency";

/** What a module stands for in a page or a stylesheet. */
export interface UrlTarget {
  /** The URL; with `isPublic`, the part after the public path. */
  url: string;
  isPublic: boolean;
  /** The files to emit for it, apart from those that its loaders emit themselves. */
  files: { name: string; source: sources.Source; info?: AssetInfo }[];
}

/** Gives another target for a URL than its module's own, or nothing to leave it. */
export type Redirect = (
  dependency: UrlDependency,
  module: Module,
  own: UrlTarget,
) => UrlTarget | undefined;

/** The files behind a compilation's `UrlDependency`s: finds their URLs, and emits them. */
export interface UrlFiles {
  /** Each copy of this package has its own class of dependency. */
  accept(dependencyClass: new (request: string) => UrlDependency): void;
  /** Finds the URLs. Call it once their modules are built, and no later than `finishModules`. */
  settle(dependencies: Iterable<Dependency>): Promise<void>;
  /** Nothing for a URL that stays as written, because it failed or the config ignores it. */
  targetOf(dependency: Dependency): UrlTarget | undefined;
  /** Of several redirects, the first that gives a target decides. */
  redirect(redirect: Redirect): void;
  /** A hash of each file's content, in an order that does not depend on timing. */
  contentHashes(): string[];
  /** The diagnostic for a dependency with no target, if it is one that webpack has not reported. */
  explain(
    dependency: Dependency,
    written: { url: string; folder: string },
    at?: Location,
  ): Promise<Diagnostic | undefined>;
  /** Emits a target's files, once. Call it while sealing, before assets are optimized. */
  emit(target: UrlTarget, chunk?: Chunk): void;
}
