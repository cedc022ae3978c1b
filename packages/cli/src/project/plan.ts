import path from "node:path";
import { isWithin, nameInContext } from "@decant/core";
import type { Call } from "../arguments";
import { proxyFor } from "../server/proxy";
import { UsageError } from "../usage-error";
import { isFolder } from "./files";
import { findLayout, type Layout } from "./layout";
import { checkOutputFolder, outputFolderOf, outputInSite } from "./output-folder";
import { findPublicFolder, type PublicFolder } from "./public-folder";
import { findTools, type Tools } from "./tools";

/** Everything that the webpack config depends on. Paths are absolute. */
export interface Plan extends Layout, Tools {
  out: string;
  public: PublicFolder;
  /** Globs, counted from the site's folder. */
  exclude: string[];
  include: string[];
  keep: string[];
  pages: string[];
  prune: boolean;
  optimize?: Call["optimize"];
  siteUrl?: string;
  sourceMaps: boolean;
  /** Whether something other than a file answers at a URL path. */
  isAnswered(urlPath: string): boolean;
}

export const escapeGlob = (name: string): string => name.replace(/[*?[\]{}()!+@|\\]/g, "\\$&");

/** The path of the site's URLs, which starts and ends with "/". */
export const basePathOf = ({ siteUrl }: { siteUrl?: string }): string =>
  siteUrl ? new URL(siteUrl).pathname.replace(/\/?$/, "/") : "/";

/** `--exclude drafts` means the folder's files, and the shell completes it to `src/drafts/`. */
function globsOf(written: string, site: string, cwd: string): string[] {
  const fromSite = written.replace(/^\.?\//, "").replace(/\/$/, "");
  const fromCwd = path.resolve(cwd, written);
  const globs = isWithin(site, fromCwd) ? [fromSite, nameInContext(site, fromCwd)] : [fromSite];
  return globs.map((glob) => (isFolder(path.join(site, glob)) ? `${escapeGlob(glob)}/**` : glob));
}

/** To webpack, "!" ends the name of a loader, and "?" starts a query. */
function refuseOddFolder(folder: string, marks: RegExp): void {
  const [mark] = marks.exec(folder) ?? [];
  if (!mark) return;
  throw new UsageError(
    `The folder ${folder} has a "${mark}" in its path, which webpack cannot work with.`,
    "Rename the folder that has it.",
  );
}

export function planSite(call: Call): Plan {
  const layout = findLayout(call);
  const out = outputFolderOf(call, layout);
  refuseOddFolder(layout.project, /[!?]/);
  refuseOddFolder(out, /!/);
  // A check writes nothing, so its output may be any folder.
  const ownOutput = outputInSite(layout.site, out, call.command === "check");
  const publicFolder = findPublicFolder(layout);
  if (/^(?:build|config)$/.test(call.command))
    checkOutputFolder(call, layout, out, publicFolder.folder);
  const inSite = (written: string[]): string[] => [
    ...new Set(written.flatMap((glob) => globsOf(glob, layout.site, call.cwd))),
  ];
  const exclude = [...(ownOutput ? [`${escapeGlob(ownOutput)}/**`] : []), ...inSite(call.exclude)];
  return {
    ...layout,
    ...findTools(layout.project),
    out,
    public: publicFolder,
    exclude: [...new Set(exclude)],
    include: inSite(call.include),
    keep: inSite(call.keep),
    pages: inSite(call.pages),
    prune: call.prune,
    optimize: call.optimize,
    siteUrl: call.siteUrl,
    sourceMaps: call.sourceMaps,
    isAnswered: (urlPath) =>
      Boolean(proxyFor(call, urlPath) ?? (call.fallback && !path.extname(urlPath))),
  };
}
