const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** Chromium from CHROME_PATH, the PATH or Playwright's own folder, in that order. */
function findChromium() {
  if (process.env.CHROME_PATH) return process.env.CHROME_PATH;
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => path.join(folder, command)));
  return (
    onPath.find(fs.existsSync) ??
    [require("playwright-core").chromium.executablePath()].find(fs.existsSync)
  );
}

function ensureChromium() {
  if (findChromium()) return;
  console.log("Installing Chromium…");
  const run = (command, ...args) => spawnSync(command, args, { stdio: "inherit" }).status === 0;
  if (process.getuid?.() === 0 && run("apt-get", "update", "-qq")) {
    run("apt-get", "install", "-y", "-qq", "--no-remove", "--no-install-recommends", "chromium");
  }
  if (!findChromium()) {
    const playwright = path.dirname(require.resolve("playwright-core/package.json"));
    run(process.execPath, path.join(playwright, "cli.js"), "install", "chromium");
  }
  if (!findChromium()) throw new Error("Could not install Chromium. Set CHROME_PATH to one.");
}

module.exports = { ensureChromium, findChromium };
