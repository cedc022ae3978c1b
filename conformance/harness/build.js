const { execFile } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const { promisify } = require("node:util");

const DECANT = require.resolve("../../packages/cli/bin/decant.js");

/** Builds a whole folder as a user would, with `decant build` and no options but the output and `flags`. */
async function buildFolder(source, out, flags = []) {
  fs.rmSync(out, { recursive: true, force: true });
  const parameters = [DECANT, "build", source, "--out", out, ...flags];
  // From the clone, the command would take Decant's own repository for the site's project.
  const options = { cwd: os.tmpdir(), maxBuffer: Infinity };
  const { stdout, stderr } = await promisify(execFile)(process.execPath, parameters, options);
  return stderr + stdout;
}

module.exports = { buildFolder };
