// The process that one contender builds in. It reports each build to its parent.
const path = require("node:path");
const webpack = require("webpack");
const { startProfile } = require("./profiler");
const WORKLOADS = require("./workloads");

const NODE_MODULES = path.resolve(__dirname, "../node_modules");
const job = JSON.parse(process.argv[2]);
const workload = WORKLOADS[job.workload];
const own = workload.config(job);

const compiler = webpack({
  context: job.root,
  mode: job.measure === "watch" ? "development" : "production",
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
});

function failureOf(error, stats) {
  return (error ?? stats.compilation.errors[0])?.message;
}

function buildOnce() {
  const start = performance.now();
  compiler.run((error, stats) =>
    compiler.close(() => {
      // The clock started with the process, so `time` includes loading the packages.
      const time = performance.now();
      const memory = process.resourceUsage().maxRSS * 1024;
      const failure = failureOf(error, stats);
      process.send({ time, buildTime: time - start, memory, failure }, () => process.disconnect());
    }),
  );
}

/** Times each rebuild from the moment that the watcher has seen the edit. */
function watch() {
  const edited = path.join(job.root, "src", workload.edit.file);
  let start;
  let isAwaited = true;
  let writeProfile;
  compiler.hooks.watchRun.tap("bench", () => {
    isAwaited ||= compiler.modifiedFiles?.has(edited);
    if (isAwaited && job.profile) writeProfile ??= startProfile(job.profile);
    start = performance.now();
  });
  const watching = compiler.watch({ aggregateTimeout: 50 }, (error, stats) => {
    const time = performance.now() - start;
    writeProfile?.();
    writeProfile = undefined;
    if (isAwaited) process.send({ time, failure: failureOf(error, stats) });
    isAwaited = false;
  });
  process.on("disconnect", () => watching.close(() => process.exit()));
}

if (job.measure === "watch") watch();
else buildOnce();
