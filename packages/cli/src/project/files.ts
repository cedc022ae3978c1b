import fs from "node:fs";
import path from "node:path";
import { isWithin } from "@decant/core";

function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file);
  } catch {
    return undefined;
  }
}

export const isFolder = (file: string): boolean => statOf(file)?.isDirectory() ?? false;

export const hasFile = (folder: string, name: string): boolean =>
  statOf(path.join(folder, name))?.isFile() ?? false;

/** A path with its symbolic links resolved, as far as it exists. */
export function realPath(file: string): string {
  if (fs.existsSync(file) || file === path.dirname(file)) return fs.realpathSync(file);
  return path.join(realPath(path.dirname(file)), path.basename(file));
}

/** The way from a folder to a file, with forward slashes. */
export const nameIn = (folder: string, file: string): string =>
  path.relative(folder, file).replaceAll(path.sep, "/");

/** The names of the plain files under a folder. Symbolic links are not followed. */
export function* filesIn(
  folder: string,
  skips: (name: string, isFolder: boolean) => boolean = () => false,
  prefix = "",
): Generator<string> {
  for (const entry of fs.readdirSync(path.join(folder, prefix), { withFileTypes: true })) {
    const name = prefix + entry.name;
    if (skips(name, entry.isDirectory())) continue;
    if (entry.isDirectory()) yield* filesIn(folder, skips, `${name}/`);
    else if (entry.isFile()) yield name;
  }
}

/** Removes `folder` and its parents up to `last`, for as long as they are empty. */
export function removeEmptyFolders(folder: string, last: string): void {
  try {
    for (let next = folder; isWithin(last, next); next = path.dirname(next)) fs.rmdirSync(next);
  } catch {
    // It has files, or is gone already.
  }
}
