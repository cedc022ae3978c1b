import fs from "node:fs";
import path from "node:path";
import { isEarlierOutput, isWithin, realPathOf } from "@decant/core";
import { STAGING_NAME } from "../output/lock";
import { shownPath } from "../terminal/format";
import { UsageError } from "../usage-error";
import { filesIn, hasFile, isFolder } from "./files";
import { findPostcssConfig } from "./tools";

export interface Layout {
  /** The folder that "/" means to a page. */
  site: string;
  /** The folder with package.json and the tools' configs: the site's own, or one above it. */
  project: string;
}

const SOURCE_FOLDERS = ["src", "site"];
/** Another tool wrote these, and has applied the project's PostCSS and public/ already. */
const BUILT_FOLDERS = ["dist", "build", "out", "_site"];

const isPageName = (name: string): boolean => /\.html?$/i.test(name);

/** Whether a build has written to a folder, or has begun to. */
export const isOutput = (folder: string): boolean =>
  isEarlierOutput(folder) || isFolder(path.join(folder, STAGING_NAME));

/** The files under a folder that may be a site's source. */
export function sourceFilesIn(folder: string): Generator<string> {
  const isOfTool = (name: string): boolean => /(?:^|\/)(?:\.|node_modules$)/.test(name);
  return filesIn(
    folder,
    (name, isSubfolder) => isOfTool(name) || (isSubfolder && isOutput(path.join(folder, name))),
  );
}

const hasPackage = (folder: string): boolean => hasFile(folder, "package.json");
export const hasPageAtTop = (folder: string): boolean =>
  isFolder(folder) && fs.readdirSync(folder).some(isPageName);
const looksLikeProject = (folder: string): boolean =>
  hasPackage(folder) || isFolder(path.join(folder, "public")) || !!findPostcssConfig(folder);

function checkFolder(folder: string, cwd: string): void {
  if (isFolder(folder)) return;
  const remedy = fs.existsSync(folder)
    ? `Name the folder that holds the pages: "${shownPath(path.dirname(folder), cwd)}".`
    : "Name the folder that holds the pages, or leave it out for the current one.";
  throw new UsageError(`${shownPath(folder, cwd)} is not a folder.`, remedy);
}

export function hasPages(folder: string): boolean {
  for (const name of sourceFilesIn(folder)) if (isPageName(name)) return true;
  return false;
}

function checkPages(site: string, cwd: string): void {
  if (hasPages(site)) return;
  throw new UsageError(
    `There is no .html file in ${site === cwd ? "the current folder" : shownPath(site, cwd)}.`,
    "Write an index.html there, or name the folder that holds the pages.",
  );
}

/** The subfolder with the pages, for a project that has none at its top. */
export function siteInside(folder: string): string | undefined {
  if (hasPageAtTop(folder)) return undefined;
  return [...SOURCE_FOLDERS, "public"]
    .map((name) => path.join(folder, name))
    .find((inside) => hasPageAtTop(inside) && !isOutput(inside));
}

export function projectAround(site: string, cwd: string): string {
  const name = path.basename(site);
  const parent = path.dirname(site);
  if (hasPackage(site) || BUILT_FOLDERS.includes(name)) return site;
  if (SOURCE_FOLDERS.includes(name) && looksLikeProject(parent)) return parent;
  return isWithin(cwd, site) && hasPackage(cwd) ? cwd : site;
}

export function findLayout({ folder: named, cwd }: { folder?: string; cwd: string }): Layout {
  checkFolder(named ?? cwd, cwd);
  const folder = realPathOf(named ?? cwd);
  // Any other folder is the site as it stands, so that its files keep their URLs.
  const inside = folder === realPathOf(cwd) ? siteInside(folder) : undefined;
  if (inside) return { site: realPathOf(inside), project: folder };
  checkPages(folder, cwd);
  return { site: folder, project: projectAround(folder, cwd) };
}
