const { spawnSync } = require("node:child_process");

const DECANT = require.resolve("../../packages/cli/bin/decant.js");

/** Runs a Node program in `cwd`, and gives the milliseconds that it took. Throws if it fails. */
function timeCommand(cwd, ...parameters) {
  const start = performance.now();
  const options = { cwd, encoding: "utf8", maxBuffer: Infinity };
  const { status, stdout, stderr } = spawnSync(process.execPath, parameters, options);
  if (status !== 0) throw new Error(`${parameters.join(" ")} failed:\n${stderr}${stdout}`);
  return performance.now() - start;
}

module.exports = { DECANT, timeCommand };
