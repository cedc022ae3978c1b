import path from "node:path";
import { isWithin } from "@decant/core";

/** A path as the user would type it in `cwd`. */
export const shownPath = (file: string, cwd: string): string =>
  isWithin(cwd, file) ? path.relative(cwd, file) || "." : file;

export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Lines of columns. The first is set to the left, and the others to the right. */
export function shownTable(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0]!.map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column]!.length), 0),
  );
  const padded = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[0]!) : cell.padStart(widths[column]! + 3);
  return rows.map((row) => row.map(padded).join(""));
}

/** "a, b, c and 4 more". */
export function shownList(names: string[], limit: number): string {
  const listed = names.slice(0, limit).join(", ");
  return names.length > limit ? `${listed} and ${names.length - limit} more` : listed;
}
