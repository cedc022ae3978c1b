const path = require("node:path");
const WORKLOADS = require("./workloads");

const NODE_MODULES = path.resolve(__dirname, "../node_modules");

/** The webpack config of a job: what all contenders share, and the workload's own part. */
function configFor(job) {
  const own = WORKLOADS[job.workload].config(job);
  return {
    context: job.root,
    mode: ["watch", "paint"].includes(job.measure) ? "development" : "production",
    devtool: false,
    performance: false,
    optimization: { minimize: false },
    resolveLoader: { modules: [NODE_MODULES] },
    ...(job.measure === "warm" && {
      cache: { type: "filesystem", cacheDirectory: path.join(job.root, "cache") },
    }),
    ...own,
    output: {
      ...own.output,
      path: path.join(job.root, "dist"),
      publicPath: "/",
      clean: job.measure === "watch",
    },
  };
}

module.exports = { configFor };
