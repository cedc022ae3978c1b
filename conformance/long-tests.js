// Runs the tests that `npm test` leaves out for their time.
const { spawnSync } = require("node:child_process");
const path = require("node:path");

/** Each takes from 40 seconds to two minutes. */
const PATTERNS = [
  "/e2e/(?:installs-git|installs-toolchain|real-sites|mirrored-sites)\\.",
  "/check/test/steadiness\\.",
  "/html-loader/test/limits\\.",
];
const RUNS = [
  ["--selectProjects=latest", "--testPathPatterns", ...PATTERNS],
  ["--selectProjects=5.76"],
];

function runLongTests() {
  const options = {
    cwd: path.join(__dirname, ".."),
    env: { ...process.env, ALL_TESTS: "1" },
    stdio: "inherit",
  };
  const results = RUNS.map((flags) =>
    spawnSync(process.execPath, [require.resolve("jest/bin/jest"), ...flags], options),
  );
  return {
    name: "long-tests",
    problems: results.every(({ status }) => status === 0) ? [] : ["see the tests above"],
  };
}

module.exports = { PATTERNS, runLongTests };
