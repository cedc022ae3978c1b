import fs from "node:fs";
import path from "node:path";
import { nameInContext, shownSize, type SiteReport } from "@decant/core";
import { isFolder } from "../project/files";
import type { Plan } from "../project/plan";
import { counted, shownList, shownTable } from "./format";

const LISTED_PAGES = 30;
const LISTED_FILES = 4;

const sizeOf = (file: string): number => fs.statSync(file, { throwIfNoEntry: false })?.size ?? 0;
const weightOf = (files: readonly string[]): string =>
  shownSize([...new Set(files)].reduce((sum, file) => sum + sizeOf(file), 0));

/** Each page's weight: its HTML and the files that it loads at first. */
function pageTable({ pages }: SiteReport, out: string, limit: number): string[] {
  const rows = pages
    .toSorted((a, b) => a.name.localeCompare(b.name, "en"))
    .slice(0, limit)
    .map(({ name, sourceFiles, outputFiles }) => {
      const built = outputFiles.map((file) => path.join(out, file));
      return [name, weightOf(sourceFiles), weightOf(built)] as const;
    });
  const lines = shownTable([["Page", "Before", "After"], ...rows]);
  return pages.length > limit
    ? [...lines, `and ${counted(pages.length - limit, "more page")}`]
    : lines;
}

function leftOutList({ leftOut }: SiteReport, { site, out }: Plan, verbose: boolean): string[] {
  const entries = leftOut
    .map(({ file, reason }) => ({ file: path.resolve(site, file), reason }))
    .filter(({ file }) => file !== out);
  if (entries.length === 0) return [];
  const namesByReason = new Map<string, string[]>();
  for (const { file, reason } of entries) {
    const names = namesByReason.get(reason) ?? [];
    names.push(nameInContext(site, file));
    namesByReason.set(reason, names);
  }
  const limit = verbose ? Infinity : LISTED_FILES;
  const lines = [...namesByReason].map(
    ([reason, names]) => `  ${shownList(names.sort(), limit)} (${reason})`,
  );
  const folders = entries.filter(({ file }) => isFolder(file)).length;
  const counts = [
    ...(entries.length > folders ? [counted(entries.length - folders, "file")] : []),
    ...(folders > 0 ? [counted(folders, "folder")] : []),
  ];
  const advice = `${verbose ? "" : "--verbose lists all, and "}--include <glob> takes one in`;
  return ["", `Left out: ${counts.join(" and ")}. ${advice}.`, ...lines];
}

/** The pages with their weight before and after, and the files that were not published. */
export function summaryOf(report: SiteReport, plan: Plan, verbose: boolean): string {
  return [
    ...pageTable(report, plan.out, verbose ? Infinity : LISTED_PAGES),
    ...leftOutList(report, plan, verbose),
  ].join("\n");
}
