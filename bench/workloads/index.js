/**
 * A workload has:
 * - `name`, and a `size` whose counts `--scale` multiplies;
 * - `contenders`, `measures`, and the `rows` of the report with their targets;
 * - `generate(size, contender)`, which yields `[name, content]` for each file under src/;
 * - `config(job)`, the contender's own part of the webpack config;
 * - `check(output, size)`, which throws unless the output is complete;
 * - for "watch" the `edit` to make, and for "scaling" its `growths`.
 */
const workloads = [
  ...require("./stylesheets"),
  require("./templates"),
  ...require("./pages"),
  require("./real-site"),
];

module.exports = Object.fromEntries(workloads.map((workload) => [workload.name, workload]));
