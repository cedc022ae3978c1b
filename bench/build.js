// The process that one contender builds in. It reports each build to its parent.
const path = require("node:path");
const webpack = require("webpack");
const { configFor } = require("./config");
const { startProfile } = require("./profiler");
const WORKLOADS = require("./workloads");

const job = JSON.parse(process.argv[2]);
const compiler = webpack(configFor(job));

function failureOf(error, stats) {
  return (error ?? stats.compilation.errors[0])?.message;
}

function buildOnce() {
  const start = performance.now();
  compiler.run((error, stats) =>
    compiler.close(() => {
      // The clock started with the process, so `time` includes loading the packages.
      const time = performance.now();
      const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
      const figures = {
        time,
        buildTime: time - start,
        cpuTime: (userCPUTime + systemCPUTime) / 1000,
        memory: maxRSS * 1024,
      };
      process.send({ ...figures, failure: failureOf(error, stats) }, () => process.disconnect());
    }),
  );
}

/** Times each rebuild from the moment that the watcher has seen the edit. */
function watch() {
  const edited = WORKLOADS[job.workload].edits.map(({ file }) => path.join(job.root, "src", file));
  let start;
  let cpuAtStart;
  let isAwaited = true;
  let writeProfile;
  compiler.hooks.watchRun.tap("bench", () => {
    isAwaited ||= edited.some((file) => compiler.modifiedFiles?.has(file));
    if (isAwaited && job.profile) writeProfile ??= startProfile(job.profile);
    start = performance.now();
    cpuAtStart = process.cpuUsage();
  });
  const watching = compiler.watch({ aggregateTimeout: 50 }, (error, stats) => {
    const time = performance.now() - start;
    const { user, system } = process.cpuUsage(cpuAtStart);
    writeProfile?.();
    writeProfile = undefined;
    if (isAwaited)
      process.send({ time, cpuTime: (user + system) / 1000, failure: failureOf(error, stats) });
    isAwaited = false;
  });
  process.on("disconnect", () => watching.close(() => process.exit()));
}

if (job.measure === "watch") watch();
else buildOnce();
