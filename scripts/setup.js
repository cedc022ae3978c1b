// Brings a clone up to date: dependencies, compiled packages and, with --browser, Chromium.
const { execSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const root = path.resolve(__dirname, "..");
const run = (command) => execSync(command, { cwd: root, stdio: "inherit" });
const changedAt = (file) =>
  fs.statSync(path.join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")) {
  console.log("Installing dependencies…");
  run("npm ci --include=dev --ignore-scripts --prefer-offline --no-audit --no-fund");
}
run("npm run --silent build");
if (process.argv.includes("--browser")) require("./chromium").ensureChromium();
