import path from "node:path";
import { nameInContext, shownSize, type SiteReport } from "@decant/core";
import { isFolder } from "../project/files";
import type { Plan } from "../project/plan";
import { counted, shownList, shownTable } from "./format";

const LISTED_PAGES = 30;
const LISTED_FILES = 4;

/** With this much in images, fonts and CSS on some page, --optimize is worth a line. */
const WORTH_OPTIMIZING = 50_000;

/** What a first visit to each page costs, and what --optimize does or could do about it. */
function pageTable({ pages, hasInlinedStyles }: SiteReport, plan: Plan, limit: number): string[] {
  const visits = pages
    .toSorted((a, b) => a.name.localeCompare(b.name, "en"))
    .slice(0, limit)
    .map(({ name, firstVisit }) => ({ name, ...firstVisit(plan.out) }));
  const rows = visits.map(
    ({ name, source, output }) => [name, shownSize(source), shownSize(output)] as const,
  );
  const most = Math.max(0, ...visits.map(({ optimizable }) => optimizable));
  const notes = [
    pages.length > limit && `and ${counted(pages.length - limit, "more page")}`,
    "Estimated for a phone's first visit: gzipped, with images and fonts.",
    !plan.optimize &&
      most >= WORTH_OPTIMIZING &&
      `Up to ${shownSize(most)} of a page is images, fonts and CSS. --optimize makes those lighter.`,
    hasInlinedStyles &&
      "Styles were inlined. If your server's Content Security Policy forbids that, add --no-optimize-css.",
  ];
  return [
    ...shownTable([["Page", "Before", "After"], ...rows]),
    ...notes.filter((note) => typeof note === "string"),
  ];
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
    ...pageTable(report, plan, verbose ? Infinity : LISTED_PAGES),
    ...leftOutList(report, plan, verbose),
  ].join("\n");
}
