const fs = require("node:fs");
const path = require("node:path");
const { findOnPath, installFromDebian, run } = require("./programs");

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** Chromium from CHROME_PATH, the PATH or Playwright's own folder, in that order. */
function findChromium() {
  if (process.env.CHROME_PATH) return process.env.CHROME_PATH;
  return (
    findOnPath(COMMANDS) ??
    [require("playwright-core").chromium.executablePath()].find(fs.existsSync)
  );
}

function ensureChromium() {
  if (findChromium()) return;
  console.log("Installing Chromium…");
  installFromDebian("chromium");
  if (!findChromium()) {
    const playwright = path.dirname(require.resolve("playwright-core/package.json"));
    run(process.execPath, path.join(playwright, "cli.js"), "install", "chromium");
  }
  if (!findChromium()) throw new Error("Could not install Chromium. Set CHROME_PATH to one.");
}

module.exports = { ensureChromium, findChromium };
