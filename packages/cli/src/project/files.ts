import fs from "node:fs";
import path from "node:path";
import { isWithin, kindOf } from "@decant/core";

export const isFolder = (file: string): boolean => kindOf(file) === "folder";

export const hasFile = (folder: string, name: string): boolean =>
  kindOf(path.join(folder, name)) === "file";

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
