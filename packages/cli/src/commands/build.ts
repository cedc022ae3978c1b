import { promisify } from "node:util";
import { siteReportOf } from "@decant/core";
import type { Compiler, Stats } from "webpack";
import type { Call } from "../arguments";
import { createCompiler } from "../config/compiler";
import { type Changes, planChanges, publish } from "../output/publish";
import { withStagingFolder } from "../output/staging";
import { planSite } from "../project/plan";
import { counted, shownList, shownPath } from "../terminal/format";
import { showHeading } from "../terminal/heading";
import { showProblems } from "../terminal/problems";
import { showProgress } from "../terminal/progress";
import { summaryOf } from "../terminal/summary";
import { UsageError } from "../usage-error";

async function compile(compiler: Compiler): Promise<Stats> {
  try {
    return (await promisify(compiler.run.bind(compiler))())!;
  } finally {
    await promisify(compiler.close.bind(compiler))();
  }
}

function refuseDamage({ obstacles, overwritten }: Changes, out: string, call: Call): void {
  if (obstacles.length > 0) {
    throw new UsageError(
      `Nothing was written: in ${out}, the site needs the place of ${shownList(obstacles, 5)}.`,
      "Move that away, or name another folder with --out.",
    );
  }
  if (overwritten.length > 0 && !call.overwrite) {
    throw new UsageError(
      `Nothing was written: ${out} has files that Decant did not write, and the site would replace them: ${shownList(overwritten, 5)}.`,
      "Name another folder with --out, or add --overwrite to replace them.",
    );
  }
}

/** Builds the site, and gives the exit code. */
export function build(call: Call): Promise<number> {
  const startedAt = performance.now();
  const plan = planSite(call);
  const out = shownPath(plan.out, call.cwd);
  showHeading("Building", plan, call.cwd);

  return withStagingFolder(plan.out, async (staging) => {
    const compiler = createCompiler(plan, { output: { path: staging } });
    showProgress(compiler);
    const stats = await compile(compiler);
    showProblems(stats, plan);
    if (stats.hasErrors()) {
      console.error("\nThe build failed, and nothing was written.");
      console.error("If the fault is in a page that you do not need, leave it out with --exclude.");
      return 1;
    }

    const changes = planChanges(staging, plan.out);
    refuseDamage(changes, out, call);
    publish(staging, plan.out, changes);

    const report = siteReportOf(stats.compilation);
    if (report) console.log(`\n${summaryOf(report, plan, call.verbose)}`);
    const seconds = ((performance.now() - startedAt) / 1000).toFixed(1);
    console.log(`\nWrote ${counted(changes.written.length, "file")} to ${out} in ${seconds} s.`);
    return 0;
  });
}
