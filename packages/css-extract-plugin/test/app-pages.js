const { openPage, serve } = require("../../../e2e/support");

/** Opens the output of a build, under a page that loads main.css and main.js unless it has its own. */
async function openApp(output, name = "") {
  const html =
    '<!doctype html><link rel="stylesheet" href="main.css"><body><script src="main.js"></script>';
  if (!name) require("node:fs").writeFileSync(`${output.folder}/index.html`, html);
  return openPage(`${(await serve(output.folder)).url}${name || "index.html"}`);
}

const GREEN = "rgb(0, 128, 0)";

module.exports = { GREEN, openApp };
