import path from "node:path";
import { isWithin } from "@decant/core";

/** A path as the user would type it in `cwd`. */
export const shownPath = (file: string, cwd: string): string =>
  isWithin(cwd, file) ? path.relative(cwd, file) || "." : file;

export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

export function shownSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** "a, b, c and 4 more". */
export function shownList(names: string[], limit: number): string {
  const listed = names.slice(0, limit).join(", ");
  return names.length > limit ? `${listed} and ${names.length - limit} more` : listed;
}
