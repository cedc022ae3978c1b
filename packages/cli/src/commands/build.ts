import { buildContractOf } from "@decant/core";
import type { Call } from "../arguments";
import { isInstalled } from "../config/packages";
import { BuildFailure } from "../build-failure";
import { compile, createCompiler } from "../config/compiler";
import { type Changes, planChanges } from "../output/changes";
import { publish } from "../output/publish";
import { checkStaging, type Staging, withStaging } from "../output/staging";
import { planSite } from "../project/plan";
import { counted, shownList, shownPath } from "../terminal/format";
import { showHeading } from "../terminal/heading";
import { showProblems, showWarnings } from "../terminal/problems";
import { showProgress } from "../terminal/progress";
import { summaryOf } from "../terminal/summary";
import { UsageError } from "../usage-error";

function refuseDamage({ obstacles, overwritten }: Changes, out: string, call: Call): void {
  if (obstacles.length > 0) {
    throw new UsageError(
      `Nothing was written: in ${out}, the site needs the place of ${shownList(obstacles, 5)}.`,
      "Move that away, or name another folder with --out.",
    );
  }
  if (overwritten.length > 0 && !call.overwrite) {
    throw new UsageError(
      `Nothing was written: ${out} has files that Decant did not write or that were edited since, and the site would replace them: ${shownList(overwritten, 5)}.`,
      "Name another folder with --out, or add --overwrite to replace them.",
    );
  }
}

/** Gives the number of the site's files. */
function deliver(staging: Staging, folder: string, call: Call): number {
  const out = shownPath(folder, call.cwd);
  const changes = planChanges(staging.site, folder, call.overwrite);
  checkStaging(staging);
  refuseDamage(changes, out, call);
  try {
    publish(staging, folder, changes);
  } catch (error) {
    throw new BuildFailure(
      `The new site could not be moved into ${out}, so the earlier one stays: ${(error as Error).message}`,
      "See that the folder and its subfolders can be written to, and build again.",
    );
  }
  if (changes.kept.length > 0) {
    showWarnings([
      `${out} keeps files that are no longer part of the site, because they were edited: ${shownList(changes.kept, 5)}.\n\nDelete them, or add --overwrite to have that done.`,
    ]);
  }
  return changes.count;
}

/** Builds the site, and gives the exit code. */
export function build(call: Call): Promise<number> {
  const startedAt = performance.now();
  const plan = planSite(call);
  const out = shownPath(plan.out, call.cwd);
  if (plan.optimize?.images && !isInstalled("image-loader")) {
    throw new UsageError(
      "--optimize needs the package @decant/image-loader, which is not installed.",
      "Install it beside Decant's other packages, or add --no-optimize-images.",
    );
  }
  showHeading("Building", plan, call.cwd);
  const onWait = (pid: number): void =>
    console.error(`Waiting for another build, in process ${pid}, which is writing to ${out}`);

  return withStaging(plan.out, onWait, async (staging) => {
    const compiler = createCompiler(plan, { output: { path: staging.site } });
    showProgress(compiler);
    const stats = await compile(compiler);
    showProblems(stats.compilation, plan);
    if (stats.hasErrors()) {
      console.error("\nThe build failed, and nothing was written.");
      console.error("If the fault is in a page that you do not need, leave it out with --exclude.");
      return 1;
    }

    const count = deliver(staging, plan.out, call);
    const report = buildContractOf(stats.compilation).report?.();
    if (report) console.log(`\n${summaryOf(report, plan, call.verbose)}`);
    const seconds = ((performance.now() - startedAt) / 1000).toFixed(1);
    console.log(`\nWrote ${counted(count, "file")} to ${out} in ${seconds} s.`);
    return 0;
  });
}
