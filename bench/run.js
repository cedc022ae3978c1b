const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { readArguments } = require("./arguments");
const {
  measureCold,
  measureScaling,
  measureWarm,
  measureWatch,
  writeProfile,
} = require("./measures");
const { measurePaint } = require("./paint");
const { report } = require("./report");
const { Site } = require("./site");

/** The contenders that take part in one measure only. */
const ONLY_IN = { "built-in": "cold", vite: "paint" };

/** Yields `{ measure, outcomes }` for each comparison of a workload that the options ask for. */
async function* compare(folder, workload, options) {
  const { runs, scale, baseline } = options;
  const contenders = workload.contenders.filter((name) => !options.without.includes(name));
  const siteOf = (contender, more) => new Site(folder, workload, contender, { scale, ...more });
  const sitesFor = (measure) =>
    contenders.filter((name) => (ONLY_IN[name] ?? measure) === measure).map((name) => siteOf(name));

  for (const measure of options.measures.filter((name) => workload.measures.includes(name))) {
    if (measure === "cold") {
      // An earlier release may not have `order: "exact"`.
      const older = contenders.filter((name) => baseline && /^decant(-alone)?$/.test(name));
      const sites = [...sitesFor(measure), ...older.map((name) => siteOf(name, { baseline }))];
      yield { measure, outcomes: await measureCold(sites, runs) };
    } else if (measure === "watch") {
      for (const edit of workload.edits) {
        yield { measure, edit, outcomes: await measureWatch(sitesFor(measure), runs, edit) };
      }
    } else if (measure === "scaling") {
      for (const growth of workload.growths) {
        const pair = [growth.small, growth.large].map((size) => siteOf(contenders[0], { size }));
        yield { measure, growth, outcomes: await measureScaling(pair, runs) };
      }
    } else {
      const measureSites = measure === "paint" ? measurePaint : measureWarm;
      yield { measure, outcomes: await measureSites(sitesFor(measure), runs) };
    }
  }
}

async function profile(folder, workload, { measures: [measure], without, runs, scale }) {
  if (!workload.measures.includes(measure)) {
    return console.log(`${workload.name} has no ${measure} build.`);
  }
  const contender = workload.contenders.find((name) => !without.includes(name));
  return writeProfile(new Site(folder, workload, contender, { scale }), measure, runs);
}

async function main(folder) {
  const options = readArguments(process.argv.slice(2));
  for (const workload of options.workloads) await workload.download?.();
  if (options.profile) {
    for (const workload of options.workloads) await profile(folder, workload, options);
    return;
  }
  const results = [];
  for (const workload of options.workloads) {
    for await (const result of compare(folder, workload, options)) {
      results.push({ workload, ...result });
    }
  }
  console.log(report(results, options));
  for (const command of options.commands)
    console.log(`\n${(await command.run(folder, options)).join("\n\n")}`);
  const outcomes = results.flatMap((result) => result.outcomes);
  if (outcomes.some(({ failure }) => failure)) process.exitCode = 1;
}

const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "decant-bench-")));
process.on("exit", () => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
process.on("SIGINT", () => process.exit(130));
main(folder).catch((error) => {
  console.error(error.message);
  process.exit(1);
});
