// Sites that another tool generates from the files in conformance/pages.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { folderOnce, install } = require("../harness/packages");
const { PAGES } = require("./libraries");

async function runVitePress(out) {
  const cwd = await install("vitepress@1.6.4");
  fs.cpSync(path.join(PAGES, "vitepress"), path.join(cwd, "docs"), { recursive: true });
  const command = ["node_modules/vitepress/bin/vitepress.js", "build", "docs", "--outDir", out];
  execFileSync(process.execPath, command, { cwd, stdio: "pipe" });
}

async function runWorkbox(out) {
  const tools = await install("workbox-build@7.4.1");
  fs.cpSync(path.join(PAGES, "workbox"), out, { recursive: true });
  await require(path.join(tools, "node_modules/workbox-build")).generateSW({
    globDirectory: out,
    globPatterns: ["**/*"],
    swDest: path.join(out, "sw.js"),
    clientsClaim: true,
    skipWaiting: true,
  });
}

const generated = [
  {
    // Vue hydrates the page, so its text must not change, and routes by computed import().
    name: "vitepress",
    folder: () => folderOnce("sites/vitepress", runVitePress),
    async use(page) {
      await page.evaluate(() => (window.isSameDocument = true));
      await page.click("main >> text=How to pour");
      await page.getByText("Stop at the first cloud").waitFor();
      return page.evaluate(() => window.isSameDocument);
    },
  },
  {
    name: "workbox",
    folder: () => folderOnce("sites/workbox", runWorkbox),
    async use(page) {
      await page.waitForFunction(() => navigator.serviceWorker.controller);
      await page.context().setOffline(true);
      await page.reload();
      await page.click("button");
      await page.getByText("Poured 1").waitFor();
      return page.$eval("img", (image) => image.naturalWidth);
    },
  },
];

module.exports = { generated };
