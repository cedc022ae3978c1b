// Runs the tests of the CSS plugin's browser code, and the check of the example, in Firefox.
// `npm test` runs them in Chromium.
const { spawnSync } = require("node:child_process");
const path = require("node:path");
const { ensureFirefox } = require("../scripts/firefox");

const TESTS = [
  "runtime",
  "faulty-server",
  "hot",
  "hot-imports",
  "hot-random",
  "order-hot",
  "order-exact",
  "export-types",
];

module.exports = function checkFirefox() {
  ensureFirefox();
  const files = TESTS.map((name) => `packages/css-extract-plugin/test/${name}.test.js`);
  files.push("e2e/start.test.js");
  const jest = [require.resolve("jest/bin/jest"), "--selectProjects=latest", "--runTestsByPath"];
  const { status } = spawnSync(process.execPath, [...jest, ...files], {
    cwd: path.join(__dirname, ".."),
    env: { ...process.env, TEST_BROWSER: "firefox" },
    stdio: "inherit",
  });
  return { name: "firefox", problems: status === 0 ? [] : ["see the tests above"] };
};
