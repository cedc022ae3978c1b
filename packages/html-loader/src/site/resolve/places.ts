import path from "node:path";
import { isWithin, nameInContext } from "@decant/core";

export function commonFolder(folders: string[], paths: typeof path = path): string {
  return folders.reduce((common, folder) => {
    while (!isWithin(common, folder, paths) && paths.dirname(common) !== common) {
      common = paths.dirname(common);
    }
    return common;
  });
}

/**
 * A source file's place in the output. One from outside the site moves in, so nothing lands outside
 * `output.path`. webpack cuts an output name at "?" and "#", so those go.
 */
export function placeOf(root: string, file: string, paths: typeof path = path): string {
  const steps = nameInContext(root, file, paths).split("/");
  const inside = steps.filter((step) => step !== ".." && !/^[a-z]:$/i.test(step));
  // Only the part from a package's name on is the same on every machine.
  const from = isWithin(root, file, paths) ? 0 : inside.lastIndexOf("node_modules") + 1;
  return inside.slice(from).join("/").replace(/[?#]/g, "_");
}

/** The same for a page or a linked file, whose name has no hash to tell it from one inside the site. */
export function plainPlaceOf(root: string, file: string): string {
  const stepsUp = nameInContext(root, file).split("/").lastIndexOf("..") + 1;
  // GitHub Pages drops a folder whose name starts with "_" or ".".
  return "parent/".repeat(stepsUp) + placeOf(root, file);
}

export const withoutExtension = (name: string): string =>
  name.slice(0, name.length - path.posix.extname(name).length);

/** `wanted`, or the first of "wanted-2", "wanted-3", … that is free. Case does not tell names apart. */
export function uniqueName(taken: Set<string>, wanted: string): string {
  let name = wanted;
  for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${wanted}-${number}`;
  taken.add(name.toLowerCase());
  return name;
}

/** Orders by code unit, which is the same in every locale. */
export const byText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
