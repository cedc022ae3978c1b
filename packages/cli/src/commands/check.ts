import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import picomatch from "picomatch";
import type { Call } from "../arguments";
import { BuildFailure } from "../build-failure";
import { makeReference } from "../check/reference";
import { reportWriter } from "../check/report-folder";
import { isInstalled, packageName } from "../config/packages";
import { isFolder } from "../project/files";
import { basePathOf, type Plan, planSite } from "../project/plan";
import { checkSummaryOf } from "../terminal/check-summary";
import { shownPath } from "../terminal/format";
import { showHeading } from "../terminal/heading";
import { showCount } from "../terminal/progress";
import { UsageError } from "../usage-error";

function loadChecker(): typeof import("@decant/check") {
  if (isInstalled("check")) return require(packageName("check")) as typeof import("@decant/check");
  throw new BuildFailure(
    '"decant check" needs the package @decant/check.',
    'Install its tarball as you did the others: "npm install --save-dev ./vendor/decant-check-*.tgz".',
  );
}

function chosenPages(pages: string[], plan: Plan): string[] {
  if (plan.pages.length === 0) return pages;
  const isChosen = picomatch(plan.pages, { dot: true });
  const chosen = pages.filter((page) => isChosen(page));
  if (chosen.length > 0) return chosen;
  throw new UsageError("--pages matches no page.", "Its globs count from the site's folder.");
}

/** Compares the output that is there with its source, and gives the exit code. */
export async function check(call: Call): Promise<number> {
  const plan = planSite(call);
  const out = shownPath(plan.out, call.cwd);
  if (plan.out === plan.site)
    throw new UsageError(`${out} is the source itself.`, "Name the built site with --out.");
  const writeReport = call.report && reportWriter(call.report, plan, call.cwd);
  if (!isFolder(plan.out))
    throw new BuildFailure(
      `There is no output in ${out}.`,
      'Run "decant build" first, or name the built site with --out.',
    );
  const checker = loadChecker();
  if (!call.json) showHeading(`Checking ${out} against`, plan, call.cwd);

  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "decant-check-"));
  process.once("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));
  const reference = await makeReference(plan, scratch);
  const result = await checker
    .check({
      ...{ source: reference.folders, output: plan.out, basePath: basePathOf(plan) },
      ...{ pages: chosenPages(reference.pages, plan), sample: plan.pages.length === 0 },
      ...{ browser: call.browser, online: call.online, pictures: Boolean(writeReport) },
      onProgress: call.json ? undefined : (done, total) => showCount(done, total, "pages"),
    })
    .catch((error: unknown) => {
      throw error instanceof checker.CannotCheck
        ? new BuildFailure("Nothing was checked.", error.message)
        : error;
    });

  const report = writeReport ? writeReport(checker.renderReport(result)) : undefined;
  const pages = result.pages.map((page) => ({ ...page, exhibits: undefined }));
  if (call.json) console.log(JSON.stringify({ ...result, pages, report }, null, 2));
  else
    console.log(
      `\n${checkSummaryOf(result, call.verbose)}${report ? `\nThe report is ${report}.` : ""}`,
    );
  return result.ok ? 0 : 1;
}
