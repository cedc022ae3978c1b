import fs from "node:fs";
import path from "node:path";
import { isWithin, OUTPUT_RECORD_NAME, realPathOf } from "@decant/core";
import { textOfRecord } from "../output/record";
import { isFreeForOutput } from "../project/output-folder";
import type { Plan } from "../project/plan";
import { shownPath } from "../terminal/format";
import { UsageError } from "../usage-error";

const MARK = '<meta name="generator" content="decant check">';

/** Refuses a folder in which a report would do harm, and gives the function that writes one there. */
export function reportWriter(written: string, plan: Plan, cwd: string): (html: string) => string {
  const folder = realPathOf(written);
  const file = path.join(folder, "index.html");
  const refuse = (problem: string): never => {
    throw new UsageError(problem, "Name another folder with --report.");
  };
  const isInSite = isWithin(plan.site, folder);
  if (isWithin(plan.out, folder))
    refuse("The report cannot go into the output, which a check leaves as it is.");
  if (
    (isInSite && !isFreeForOutput(folder)) ||
    (plan.public.folder && isWithin(plan.public.folder, folder))
  )
    refuse("The report cannot go among the site's files.");
  if (fs.statSync(folder, { throwIfNoEntry: false })?.isFile())
    refuse(`${shownPath(folder, cwd)} is a file.`);
  if (fs.existsSync(file) && !fs.readFileSync(file, "utf8").includes(MARK))
    refuse(`${shownPath(file, cwd)} is not a report, and would be lost.`);

  return (html) => {
    fs.mkdirSync(folder, { recursive: true });
    // This keeps the next build from publishing the report as a page.
    const record = path.join(folder, OUTPUT_RECORD_NAME);
    if (isInSite && !fs.existsSync(record)) fs.writeFileSync(record, textOfRecord(new Map()));
    fs.writeFileSync(file, html);
    return shownPath(file, cwd);
  };
}
