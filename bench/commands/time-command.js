const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const PACKAGES = path.join(__dirname, "../../node_modules");
const DECANT = require.resolve("../../packages/cli/bin/decant.js");

/** Runs a Node program in `cwd`, and gives the milliseconds that it took. Throws if it fails. */
function timeCommand(cwd, ...parameters) {
  const start = performance.now();
  const options = { cwd, encoding: "utf8", maxBuffer: Infinity };
  const { status, stdout, stderr } = spawnSync(process.execPath, parameters, options);
  if (status !== 0) throw new Error(`${parameters.join(" ")} failed:\n${stderr}${stdout}`);
  return performance.now() - start;
}

/** Makes Decant's next build the first since it was installed. */
function forgetCompiledCode() {
  fs.rmSync(path.join(PACKAGES, ".cache/decant/code"), { recursive: true, force: true });
}

const versionOf = (name) => require(path.join(PACKAGES, name, "package.json")).version;

module.exports = { DECANT, forgetCompiledCode, timeCommand, versionOf };
