// `decant build --optimize` beside Vite and Jampack, on real sites as their authors published them.
const fs = require("node:fs");
const path = require("node:path");
const { install, unpack } = require("../../conformance/harness/packages");
const { runCleanups } = require("../../e2e/support/cleanup");
const { markdownTable, seconds } = require("../report");
const { median } = require("../interleave");
const { drawChart } = require("./chart");
const { DECANT, forgetCompiledCode, timeCommand } = require("./time-command");
const { compareLooks, firstVisit } = require("./visit");

const JAMPACK = "@divriots/jampack@0.34.1";
const VITE = path.join(require.resolve("vite/package.json"), "../bin/vite.js");
const SITES = [
  ...["agency@7.0.12", "creative@7.0.7", "clean-blog@6.0.9", "resume@7.0.6"],
  ...["grayscale@7.0.6", "landing-page@6.0.6", "sb-admin-2@4.1.4"],
];

const geometricMean = (values) =>
  Math.exp(values.reduce((sum, one) => sum + Math.log(one), 0) / values.length);
const kilobytes = (bytes) => `${Math.round(bytes / 1000)} kB`;

const FIGURES = [
  { title: "Weight", figure: "bytes", unit: kilobytes },
  { title: "Largest contentful paint", figure: "paint", unit: seconds },
];

async function visitOften(folder, runs) {
  const visits = [];
  for (let run = 0; run < runs; run++) visits.push(await firstVisit(folder));
  const medianOf = (figure) => [figure, median(visits.map((visit) => visit[figure]))];
  return Object.fromEntries(Object.keys(visits[0]).map(medianOf));
}

/** Vite neither bundles nor copies a classic script, so the site is its `publicDir` as well. */
function buildWithVite(project, source, outDir) {
  const config = { root: source, publicDir: source, build: { outDir } };
  fs.writeFileSync(
    path.join(project, "vite.config.mjs"),
    `export default ${JSON.stringify(config)}`,
  );
  timeCommand(project, VITE, "build");
  return outDir;
}

async function measure(folder, spec, { runs }) {
  const [name] = spec.split("@");
  const published = await unpack(`startbootstrap-${spec}`);
  const project = path.join(folder, name);
  const [source, ours, theirs] = ["site", "dist", "jampack"].map((one) => path.join(project, one));
  const site = fs.existsSync(path.join(published, "dist"))
    ? path.join(published, "dist")
    : published;
  for (const copy of [source, theirs]) fs.cpSync(site, copy, { recursive: true });
  // The cache then lies in the project.
  fs.mkdirSync(path.join(project, "node_modules"));
  const jampack = path.join(await install(JAMPACK), "node_modules/.bin/jampack");
  const build = () => timeCommand(project, DECANT, "build", "site", "--optimize");
  forgetCompiledCode();
  const times = {
    cold: build(),
    second: build(),
    jampack: timeCommand(project, jampack, "jampack", "--nocache"),
  };
  return {
    name,
    times,
    source: await visitOften(source, runs),
    ours: await visitOften(ours, runs),
    jampack: await visitOften(theirs, runs),
    vite: await visitOften(buildWithVite(project, source, path.join(project, "vite")), runs),
    looks: await compareLooks(source, ours),
  };
}

/** `cells` gives a site's cells, and each of `ratios` a column with its geometric mean below. */
function table(results, title, head, cells, ...ratios) {
  const rows = results.map((one) => [
    one.name,
    ...cells(one),
    ...ratios.map((ratio) => ratio(one).toFixed(2)),
  ]);
  const means = ratios.map((ratio) => `**${geometricMean(results.map(ratio)).toFixed(2)}**`);
  const last = ["Geometric mean", ...cells(results[0]).fill(""), ...means];
  return markdownTable(title, ["Site", ...head], ratios.length > 0 ? [...rows, last] : rows);
}

async function run(folder, options) {
  const results = [];
  const sites = SITES.slice(0, Math.ceil(SITES.length * options.scale));
  for (const spec of sites) results.push(await measure(folder, spec, options));
  await runCleanups("file");
  if (options.chart) fs.writeFileSync(options.chart, drawChart(results, FIGURES));
  const others = { source: "Source", vite: "Vite", jampack: "Jampack" };
  const visits = ({ title, figure, unit }) =>
    table(
      results,
      `First visit: ${title.toLowerCase()}`,
      [
        ...Object.values(others),
        "Decant",
        ...Object.values(others).map((one) => `Decant / ${one}`),
      ],
      (site) => [...Object.keys(others), "ours"].map((name) => unit(site[name][figure])),
      ...Object.keys(others).map((name) => (site) => site.ours[figure] / site[name][figure]),
    );
  return [
    ...FIGURES.flatMap(visits),
    ...table(
      results,
      "First visit: time to build",
      ["Jampack", "Decant", "Second build", "Decant / Jampack", "Second / first"],
      ({ times }) => [times.jampack, times.cold, times.second].map(seconds),
      ({ times }) => times.cold / times.jampack,
      ({ times }) => times.second / times.cold,
    ),
    ...table(
      results,
      "First visit: what Decant's page looks like",
      ["Worst screen", "Most moved", "Layout shift of the source", "Layout shift"],
      ({ looks, source, ours }) => [
        `${looks.decibels.toFixed(1)} dB`,
        `${looks.moved.toFixed(2)} px`,
        source.shift.toFixed(3),
        ours.shift.toFixed(3),
      ],
    ),
  ];
}

module.exports = { name: "first-visit", run };
