import fs from "node:fs";
import path from "node:path";
import { isEarlierOutput, isWithin, nameInContext, realPathOf } from "@decant/core";
import type { Call } from "../arguments";
import { STAGING_NAME } from "../output/lock";
import { shownPath } from "../terminal/format";
import { UsageError } from "../usage-error";
import { hasFile, isFolder } from "./files";
import type { Layout } from "./layout";

export function outputFolderOf({ out, cwd }: Call, { site, project }: Layout): string {
  return realPathOf(out ?? path.join(isWithin(site, cwd) ? project : cwd, "dist"));
}

/** Whether a folder is an earlier output, or has nothing that could be source. */
export function isFreeForOutput(folder: string): boolean {
  const isNoSource = (name: string): boolean =>
    [STAGING_NAME, ".gitkeep", ".DS_Store"].includes(name);
  return !isFolder(folder) || fs.readdirSync(folder).every(isNoSource) || isEarlierOutput(folder);
}

/** The name of the output folder in the site, if that is where it lies. */
export function outputInSite(site: string, out: string, isTrusted: boolean): string | undefined {
  return out !== site && isWithin(site, out) && (isTrusted || isFreeForOutput(out))
    ? nameInContext(site, out)
    : undefined;
}

/** Refuses an output folder that would put files among the sources. */
export function checkOutputFolder(
  call: Call,
  { site, project }: Layout,
  out: string,
  publicFolder: string | undefined,
): void {
  const shown = (file: string): string => shownPath(file, call.cwd);
  const overlaps = (folder: string): boolean => isWithin(folder, out) || isWithin(out, folder);
  const mustLieApart = (folder: string): UsageError =>
    new UsageError(
      `The output folder "${shown(out)}" and the source folder "${shown(folder)}" must lie apart.`,
      "Name another output folder with --out.",
    );
  if (fs.existsSync(out) && !isFolder(out)) {
    throw new UsageError(`${shown(out)} is a file.`, "Name a folder with --out.");
  }
  if (publicFolder && overlaps(realPathOf(publicFolder))) throw mustLieApart(publicFolder);
  if (!overlaps(site)) return;

  // A project with its pages at the top has nowhere else for dist/.
  const isProject = site === project && (site === call.cwd || hasFile(site, "package.json"));
  if (isWithin(out, site) || !(isProject || call.out === undefined)) throw mustLieApart(site);
  if (isFreeForOutput(out)) return;
  throw new UsageError(
    `"${shown(out)}" holds files that Decant did not write, so it is part of the source, and the output must lie apart from it.`,
    "If it is the output of another tool, delete it. Otherwise name another folder with --out.",
  );
}
