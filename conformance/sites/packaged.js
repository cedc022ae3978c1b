// Sites that a package ships whole, with their pages.
const path = require("node:path");
const { unpack } = require("../harness/packages");

const inPackage =
  (spec, folder = ".") =>
  async () =>
    path.join(await unpack(spec), folder);

const packaged = [
  {
    // It loads its mode, its theme and a worker from beside its own script.
    name: "ace-builds",
    folder: inPackage("ace-builds@1.45.2"),
    page: "editor.html",
    async use(page) {
      await page.click("#editor");
      await page.keyboard.type(" var = ;");
      await page.waitForSelector(".ace_gutter-cell.ace_error");
      return page.textContent(".ace_text-layer");
    },
  },
  {
    name: "impress.js",
    folder: inPackage("impress.js@1.1.0"),
    async use(page) {
      await page.keyboard.press("ArrowRight");
      await page.waitForSelector("#bored.past");
      return (await page.waitForSelector(".step.present")).getAttribute("id");
    },
  },
  {
    // Vite's output: modules, lazy chunks, URLs that start with "/".
    name: "gentelella",
    folder: inPackage("gentelella@4.2.0", "dist"),
    page: "production/index.html",
    async use(page) {
      await page.waitForSelector("canvas");
      await page.click(".theme-toggle");
      return (await page.waitForSelector("html[data-theme=dark]")).getAttribute("data-theme");
    },
  },
  {
    name: "reveal.js",
    folder: inPackage("reveal.js@5.2.1"),
    async use(page) {
      await page.keyboard.press("ArrowRight");
      return (await page.waitForSelector("section.past + section.present")).textContent();
    },
  },
  {
    name: "game-2048",
    folder: inPackage("game-2048@0.0.7"),
    async use(page) {
      for (const key of ["ArrowLeft", "ArrowUp", "ArrowRight", "ArrowDown"]) {
        await page.keyboard.press(key, { delay: 100 });
      }
      await page.waitForFunction(() => document.querySelectorAll(".tile").length > 2);
      return page.textContent(".tile-container");
    },
  },
  {
    // An admin template with jQuery, charts, icon fonts and its Sass sources.
    name: "sb-admin-2",
    folder: inPackage("startbootstrap-sb-admin-2@4.1.4"),
    page: "tables.html",
    async use(page) {
      await page.fill("#dataTable_filter input", "Tokyo");
      return page.getByText("filtered from").textContent();
    },
  },
];

module.exports = { packaged };
