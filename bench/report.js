const os = require("node:os");
const { medianRatio } = require("./interleave");

const seconds = (time) => `${(time / 1000).toFixed(2)} s`;
const milliseconds = (time) => `${Math.round(time)} ms`;
const megabytes = (memory) => `${Math.round(memory / 2 ** 20)} MB`;

/** Who a row's contender can be compared with. A table has columns for those that were measured. */
const RIVALS = {
  Peer: ({ contender }) => contender === "peer",
  "Built-in": ({ contender }) => contender === "built-in",
  Vite: ({ contender }) => contender === "vite",
  Baseline: ({ contender, baseline }, row) => baseline && contender === row.contender,
  '`"chunk"`': ({ contender }) => contender === "decant-chunk",
};

const COLD = "Cold production build";
const WATCH = "Watch rebuild in development mode";
const EXACT = '`order: "exact"`';
const TABLES = [
  { title: `${COLD}: time`, measure: "cold", figure: "time", unit: seconds },
  { title: `${COLD}: CPU time`, measure: "cold", figure: "cpuTime", unit: seconds },
  { title: `${COLD}: peak memory`, measure: "cold", figure: "memory", unit: megabytes },
  { title: `${EXACT}: time`, measure: "cold", isExact: true, figure: "time", unit: seconds },
  { title: `${EXACT}: CPU time`, measure: "cold", isExact: true, figure: "cpuTime", unit: seconds },
  {
    title: `${EXACT}: CSS files`,
    measure: "cold",
    isExact: true,
    figure: "cssFiles",
    unit: String,
  },
  {
    title: "From saving a stylesheet to its colour in Chromium",
    measure: "paint",
    figure: "time",
    unit: milliseconds,
  },
  { title: `${WATCH}: time`, measure: "watch", figure: "time", unit: seconds },
  { title: `${WATCH}: CPU time`, measure: "watch", figure: "cpuTime", unit: seconds },
  {
    title: "Production build from a warm filesystem cache",
    measure: "warm",
    figure: "time",
    unit: seconds,
  },
];

function cell(outcome, figure, unit) {
  if (!outcome) return "";
  return outcome.failure ? "**failed**" : unit(outcome[figure]);
}

function ratio(ours, theirs, figure) {
  return ours?.samples && theirs?.samples ? medianRatio(ours, theirs, figure).toFixed(2) : "";
}

function markdownTable(title, head, rows) {
  if (rows.length === 0) return [];
  const lines = [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  return [`### ${title}`, lines.join("\n")];
}

/** One row for each way in which Decant built a workload. */
function rowsOf({ workload, edit, outcomes }) {
  return workload.rows.flatMap((row) => {
    const ours = outcomes.find(
      ({ contender, baseline }) => contender === row.contender && !baseline,
    );
    if (!ours) return [];
    const title = row.title(ours.size) + (edit ? `, after an edit to ${edit.title}` : "");
    const rival = (name) => outcomes.find((outcome) => RIVALS[name](outcome, row));
    return { title, ours, rival };
  });
}

function comparisonTable(results, { title, measure, isExact = false, figure, unit }) {
  const rows = results
    .filter((result) => result.measure === measure)
    .flatMap(rowsOf)
    .filter(({ ours }) => (ours.contender === "decant-exact") === isExact);
  const names = Object.keys(RIVALS).filter((name) => rows.some(({ rival }) => rival(name)));
  return markdownTable(
    title,
    ["Workload", "Decant", ...names, ...names.map((name) => `Decant / ${name}`)],
    rows.map(({ title, ours, rival }) => [
      title,
      ...[ours, ...names.map(rival)].map((outcome) => cell(outcome, figure, unit)),
      ...names.map((name) => ratio(ours, rival(name), figure)),
    ]),
  );
}

/** Starting the process is left out here: it would make any growth look smaller. */
function scalingTable(results) {
  const growthOf = ([small, large], figure, unit) => [
    `${cell(small, figure, unit)} to ${cell(large, figure, unit)}`,
    ratio(large, small, figure),
  ];
  const rows = results
    .filter(({ measure }) => measure === "scaling")
    .map(({ growth, outcomes }) => [
      `${growth.title}, ${outcomes.map(({ size }) => size[growth.of]).join(" to ")}`,
      ...growthOf(outcomes, "buildTime", seconds),
      ...growthOf(outcomes, "memory", megabytes),
      growthOf(outcomes, "cssFiles", String)[0],
    ]);
  const head = ["Growth", "Build time", "Ratio", "Peak memory", "Ratio", "CSS files"];
  return markdownTable("Ten times the size", head, rows);
}

/** Markdown. */
function report(results, { runs, scale }) {
  const cpus = os.availableParallelism();
  const setting = [
    `Median of ${runs}${scale === 1 ? "" : `, at ${scale} times the usual size`}.`,
    `webpack ${require("webpack/package.json").version}, Node ${process.versions.node},`,
    `${os.type()}, ${cpus} cores of ${os.cpus()[0]?.model}, ${Math.round(os.totalmem() / 2 ** 30)} GB.`,
  ];
  return [
    setting.join(" "),
    ...TABLES.flatMap((table) => comparisonTable(results, table)),
    ...scalingTable(results),
  ].join("\n\n");
}

module.exports = { markdownTable, report, seconds };
