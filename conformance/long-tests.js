// Runs the tests that `npm test` leaves out for their time. jest.config.js names them.
const { spawnSync } = require("node:child_process");
const path = require("node:path");

const RUNS = [
  [
    "--selectProjects=latest",
    "--testPathPatterns=installs-git|installs-toolchain|real-sites|mirrored-sites",
  ],
  ["--selectProjects=5.76"],
];

module.exports = function runLongTests() {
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
};
