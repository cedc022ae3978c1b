import fs from "node:fs";
import path from "node:path";
import { isWithin } from "@decant/core";
import type { Call } from "../arguments";
import { isEmptyOutput, isOwnOutput } from "../output/record";
import { shownPath } from "../terminal/format";
import { UsageError } from "../usage-error";
import { hasFile, isFolder, nameIn, realPath } from "./files";
import type { Layout } from "./layout";

export function outputFolderOf({ out, cwd }: Call, { site, project }: Layout): string {
  return realPath(out ?? path.join(isWithin(site, cwd) ? project : cwd, "dist"));
}

/** The folders in the site that hold the output of this build or of an earlier one. */
export function outputsInSite(site: string, out: string): string[] {
  const earlier = fs.readdirSync(site).filter((name) => isOwnOutput(path.join(site, name)));
  const isOutput = out !== site && isWithin(site, out) && (isEmptyOutput(out) || isOwnOutput(out));
  return [...new Set(isOutput ? [nameIn(site, out), ...earlier] : earlier)];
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
  if (publicFolder && overlaps(realPath(publicFolder))) throw mustLieApart(publicFolder);
  if (!overlaps(site)) return;

  // A project with its pages at the top has nowhere else for dist/.
  const isProject = site === project && (site === call.cwd || hasFile(site, "package.json"));
  if (isWithin(out, site) || !(isProject || call.out === undefined)) throw mustLieApart(site);
  if (isEmptyOutput(out) || isOwnOutput(out)) return;
  throw new UsageError(
    `"${shown(out)}" holds files that Decant did not write, so it is part of the source, and the output must lie apart from it.`,
    "If it is the output of another tool, delete it. Otherwise name another folder with --out.",
  );
}
