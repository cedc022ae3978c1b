// `decant check` on a site of ordinary pages: startbootstrap's clean-blog, with many posts.
const fs = require("node:fs");
const path = require("node:path");
const { unpack } = require("../../conformance/harness/packages");
const { findChromium } = require("../../scripts/chromium");
const { markdownTable, seconds } = require("../report");
const { DECANT, timeCommand } = require("./time-command");

async function run(folder, { scale }) {
  const site = path.join(folder, "blog");
  const template = path.join(await unpack("startbootstrap-clean-blog@6.0.9"), "dist");
  fs.cpSync(template, site, { recursive: true });
  const post = fs.readFileSync(path.join(site, "post.html"), "utf8");
  const pages = Math.max(4, Math.round(100 * scale));
  for (let index = 4; index < pages; index++)
    fs.writeFileSync(path.join(site, `post-${index}.html`), post.replace("<h1>", `<h1>${index}. `));
  timeCommand(site, DECANT, "build");
  const time = timeCommand(site, DECANT, "check", "--browser", findChromium());
  return markdownTable(
    "`decant check`, one run",
    ["Workload", "Time"],
    [[`${pages} pages of a blog, with photos`, seconds(time)]],
  );
}

module.exports = { name: "check", run };
