const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const run = (command, ...args) => spawnSync(command, args, { stdio: "inherit" }).status === 0;

/** The path of the first of `commands` that the PATH has. */
function findOnPath(commands) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return commands
    .flatMap((command) => folders.map((folder) => path.join(folder, command)))
    .find(fs.existsSync);
}

/** Does nothing unless it runs as root, as in CI. */
function installFromDebian(name) {
  if (process.getuid?.() === 0 && run("apt-get", "update", "-qq")) {
    run("apt-get", "install", "-y", "-qq", "--no-remove", "--no-install-recommends", name);
  }
}

module.exports = { findOnPath, installFromDebian, run };
