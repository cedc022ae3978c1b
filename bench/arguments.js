const fs = require("node:fs");
const path = require("node:path");
const { parseArgs } = require("node:util");
const COMMANDS = require("./commands");
const WORKLOADS = require("./workloads");

const MEASURES = ["cold", "watch", "paint", "warm", "scaling"];
const CONTENDERS = ["decant", "decant-alone", "peer", "built-in", "vite"];

const USAGE = `Usage: npm run bench -- [workload...] [options]

Workloads: ${Object.keys({ ...WORKLOADS, ...COMMANDS }).join(", ")} (default: all)

  --measure NAME   ${MEASURES.join(", ")} (default: all; may be repeated)
                   paint is the time from saving a stylesheet to its colour in Chromium
  --without NAME   leave out ${CONTENDERS.join(", ")} (may be repeated)
                   decant-alone is the CSS loader with no css-loader
  --baseline DIR   also time the cold builds of another checkout of Decant, which is built
  --runs N         runs to take the median of (default: 5)
  --scale X        multiply the sizes by X, such as 0.05 for a quick trial
  --chart FILE     draw the results of first-visit into an SVG file
  --profile        write a .cpuprofile of one Decant build here, instead of comparing;
                   --measure says of which: cold, watch (the last rebuild) or warm`;

const OPTIONS = {
  measure: { type: "string", multiple: true },
  without: { type: "string", multiple: true },
  baseline: { type: "string" },
  runs: { type: "string", default: "5" },
  scale: { type: "string", default: "1" },
  chart: { type: "string" },
  profile: { type: "boolean" },
  help: { type: "boolean", short: "h" },
};

function refuse(problem) {
  throw new Error(`${problem}\n\n${USAGE}`);
}

function among(known, names) {
  const unknown = names.find((name) => !known.includes(name));
  return unknown === undefined ? names : refuse(`"${unknown}" is not one of ${known.join(", ")}.`);
}

function builtCheckout(name) {
  // npm runs scripts in the checkout; the path is meant from where npm was called.
  const folder = path.resolve(process.env.INIT_CWD ?? ".", name);
  if (!fs.existsSync(path.join(folder, "node_modules/@decant/core/dist"))) {
    refuse(`${folder} is no built checkout of Decant. Run "npm ci && npm run build" there.`);
  }
  return folder;
}

function readArguments(args) {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.help) {
    console.log(USAGE);
    process.exit(0);
  }
  const [runs, scale] = [Number(values.runs), Number(values.scale)];
  if (!Number.isInteger(runs) || runs < 1) refuse("--runs takes a whole number, 1 or more.");
  if (!(scale > 0 && scale < Infinity)) refuse("--scale takes a number above 0.");
  const measures = among(MEASURES, values.measure ?? MEASURES);
  if (values.profile && ["scaling", "paint"].includes(measures[0])) {
    refuse("--profile takes a cold, a watch or a warm build.");
  }
  const without = among(CONTENDERS, values.without ?? []);
  const all = Object.keys({ ...WORKLOADS, ...COMMANDS });
  const names = positionals.length > 0 ? among(all, positionals) : all;
  const commands = names.flatMap((name) => COMMANDS[name] ?? []);
  const workloads = names
    .flatMap((name) => WORKLOADS[name] ?? [])
    .filter(({ contenders }) =>
      contenders.some((name) => /^decant/.test(name) && !without.includes(name)),
    );
  if (workloads.length + commands.length === 0)
    refuse("--without leaves no Decant build to measure.");
  const baseline = values.baseline && builtCheckout(values.baseline);
  const chart = values.chart && path.resolve(process.env.INIT_CWD ?? ".", values.chart);
  const { profile } = values;
  return { workloads, commands, measures, without, runs, scale, baseline, chart, profile };
}

module.exports = { readArguments };
