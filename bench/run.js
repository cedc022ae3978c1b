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
const { report } = require("./report");
const { Site } = require("./site");

const MEASURES = { cold: measureCold, watch: measureWatch, warm: measureWarm };

async function main(folder) {
  const options = readArguments(process.argv.slice(2));
  const results = { cold: [], watch: [], warm: [], scaling: [] };

  for (const workload of options.workloads) {
    const contenders = workload.contenders.filter((name) => !options.without.includes(name));
    const siteOf = (contender, size) => new Site(folder, workload, contender, size, options.scale);
    if (options.profile) {
      const [measure] = options.measures;
      if (workload.measures.includes(measure)) {
        await writeProfile(siteOf(contenders[0]), measure, options.runs);
      } else console.log(`${workload.name} has no ${measure} build.`);
      continue;
    }
    const wanted = options.measures.filter((name) => workload.measures.includes(name));
    const compared = wanted.filter((name) => name in MEASURES);
    const sites = compared.length > 0 ? contenders.map((name) => siteOf(name)) : [];
    for (const name of compared) {
      // Only the cold build has a target against the built-in support.
      const entrants = sites.filter((site) => name === "cold" || site.contender !== "built-in");
      results[name].push({ workload, outcomes: await MEASURES[name](entrants, options.runs) });
    }
    for (const growth of wanted.includes("scaling") ? workload.growths : []) {
      const pair = [growth.small, growth.large].map((size) => siteOf(contenders[0], size));
      results.scaling.push({ growth, outcomes: await measureScaling(pair, options.runs) });
    }
  }

  if (!options.profile) console.log(report(results, options));
  const outcomes = Object.values(results).flatMap((list) => list.flatMap((each) => each.outcomes));
  if (outcomes.some(({ failure }) => failure)) process.exitCode = 1;
}

const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "decant-bench-")));
process.on("exit", () => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
process.on("SIGINT", () => process.exit(130));
main(folder).catch((error) => {
  console.error(error.message);
  process.exit(1);
});
