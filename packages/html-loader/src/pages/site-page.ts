import { type Location, nameInContext, type UrlDependency } from "@decant/core";
import type { Compilation, NormalModule } from "webpack";
import type { Page, PageHole } from "./page";

/** An entry of the compilation, made for a stylesheet or a script that pages name. */
export interface SiteEntry {
  kind: "stylesheet" | "classic" | "module";
  request: string;
  context: string;
  /** The file that gives it its name. */
  file: string;
  layer?: string;
  /** Given once every entry is known. */
  name: string;
}

/** A file that is emitted with no module behind it. */
export interface SiteFile {
  name: string;
  content: Buffer | string;
  /** The hash in its name, if there is one. */
  contenthash?: string | string[];
  /** The file that it is a copy of. */
  source?: string;
  /** The file names that a classic script spells out. */
  mentions?: string[];
}

/** What a hole turned out to name. */
export type Target =
  | { kind: "asset"; dependency: UrlDependency }
  | { kind: "entry"; entry: SiteEntry }
  /** A classic script or a web manifest. */
  | { kind: "emitted"; file: SiteFile }
  | { kind: "page"; page: SitePage }
  | { kind: "copy"; file: SiteFile }
  /** A script that is only preloaded: it is `file`, unless a tag or an import loads it too. */
  | { kind: "preload"; source: string; file: SiteFile };

/** A page in one compilation. */
export interface SitePage {
  module: NormalModule;
  page: Page;
  /** The source file. */
  file: string;
  /** `[name]`: an entry's name, or the path from the site's root with no extension. */
  name: string;
  extension: string;
  isEntry: boolean;
  /** A hole with no target stays as written. */
  targets: Map<PageHole, Target>;
}

export function locationOf(
  compilation: Compilation,
  { file, module }: SitePage,
  hole: PageHole,
): Location {
  const text = String(module.originalSource()!.source());
  return { file: nameInContext(compilation.compiler.context, file), text, offset: hole.offset };
}

/** The entries that a page's tags load, each with its hole, in the order of the text. */
export function entriesOf({ page, targets }: SitePage): [PageHole, SiteEntry][] {
  return page.holes.flatMap((hole): [PageHole, SiteEntry][] => {
    const target = targets.get(hole);
    return target?.kind === "entry" ? [[hole, target.entry]] : [];
  });
}
