const os = require("node:os");

const REBUILD_TARGET = 0.7;
const GROWTH_TARGET = 12;

const seconds = (time) => `${(time / 1000).toFixed(2)} s`;
const megabytes = (memory) => `${Math.round(memory / 2 ** 20)} MB`;

function figure(outcome, name) {
  if (!outcome) return "";
  if (outcome.failure) return "**failed**";
  return name === "memory" ? megabytes(outcome.memory) : seconds(outcome[name]);
}

function ratio(ours, theirs, name, target) {
  const value = ours?.[name] / theirs?.[name];
  if (Number.isNaN(value)) return "";
  if (target === undefined) return value.toFixed(2);
  return `${value.toFixed(2)} (${value <= target ? `≤ ${target}` : `**misses** ${target}`})`;
}

function table(title, head, rows) {
  if (rows.length === 0) return [];
  const lines = [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  return [`### ${title}`, lines.join("\n")];
}

/** One line for each way in which Decant built a workload. */
function comparisons(results) {
  return results.flatMap(({ workload, outcomes }) => {
    const of = (name) => outcomes.find(({ contender }) => contender === name);
    return workload.rows
      .filter(({ contender }) => of(contender))
      .map(({ contender, title, targets }) => {
        const ours = of(contender);
        return {
          title: title(ours.size),
          targets,
          ours,
          peer: of("peer"),
          builtIn: of("built-in"),
        };
      });
  });
}

function coldTable(title, results, name, targetsOf) {
  const rows = comparisons(results).map(({ title, targets, ours, peer, builtIn }) => [
    title,
    ...[ours, peer, builtIn].map((outcome) => figure(outcome, name)),
    ratio(ours, peer, name, targetsOf(targets).peer),
    ratio(ours, builtIn, name, targetsOf(targets).builtIn),
  ]);
  return table(
    title,
    ["Workload", "Decant", "Peer", "Built-in", "Decant / peer", "Decant / built-in"],
    rows,
  );
}

function rebuildTable(title, results) {
  const rows = comparisons(results).map(({ title, ours, peer }) => [
    title,
    figure(ours, "time"),
    figure(peer, "time"),
    ratio(ours, peer, "time", REBUILD_TARGET),
  ]);
  return table(title, ["Workload", "Decant", "Peer", "Decant / peer"], rows);
}

/** Starting the process is left out here: it would make any growth look smaller. */
function scalingTable(results) {
  const rows = results.map(({ growth, outcomes: [small, large] }) => [
    `${growth.title}, ${small.size[growth.of]} to ${large.size[growth.of]}`,
    ...["buildTime", "memory"].flatMap((name) => [
      `${figure(small, name)} to ${figure(large, name)}`,
      ratio(large, small, name, GROWTH_TARGET),
    ]),
  ]);
  return table(
    "Ten times the size",
    ["Growth", "Build time", "Ratio", "Peak memory", "Ratio"],
    rows,
  );
}

/** Markdown. */
function report(results, { runs, scale }) {
  const cpus = os.availableParallelism();
  const setting = [
    `Median of ${runs}${scale === 1 ? "" : `, at ${scale} times the size that the targets are for`}.`,
    `webpack ${require("webpack/package.json").version}, Node ${process.versions.node},`,
    `${os.type()}, ${cpus} cores of ${os.cpus()[0]?.model}, ${Math.round(os.totalmem() / 2 ** 30)} GB.`,
  ];
  return [
    setting.join(" "),
    ...coldTable("Cold production build: time", results.cold, "time", (targets) => targets),
    ...coldTable("Cold production build: peak memory", results.cold, "memory", ({ memory }) => ({
      peer: memory,
    })),
    ...rebuildTable("Watch rebuild after one edit, in development mode", results.watch),
    ...rebuildTable("Production build from a warm filesystem cache", results.warm),
    ...scalingTable(results.scaling),
  ].join("\n\n");
}

module.exports = { report };
