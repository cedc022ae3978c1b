/**
 * A workload has:
 * - `name`, and a `size` whose counts `--scale` multiplies;
 * - `contenders`, `measures`, and the `rows` of the report, each of which names its contender;
 * - `download()`, if its files come from npm;
 * - `generate(size, contender)`, which yields `[name, content]` for each file under src/;
 * - `config(job)`, the contender's own part of the webpack config;
 * - `check(output, size)`, which throws unless the output is complete;
 * - for "watch" the `edits` to make, for "paint" the page to open and the sheet to edit in `paint`,
 *   and for "scaling" its `growths`.
 */
const workloads = [
  ...require("./stylesheets"),
  require("./templates"),
  ...require("./pages"),
  require("./real-site"),
  require("./mirror"),
  require("./media"),
];

module.exports = Object.fromEntries(workloads.map((workload) => [workload.name, workload]));
