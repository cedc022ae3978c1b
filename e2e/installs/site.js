const path = require("node:path");
const vm = require("node:vm");
const { findChromium } = require("../../scripts/chromium");
const { readTree } = require("../support");

const pluginNames = "ChunkCostPlugin, ChunkManifestPlugin, ChunkPlanPlugin";

/** The body of a config that reaches each package, and the dependencies that load on first use. */
function configOf(prefix) {
  return `{
    mode: "production",
    entry: "./src/index.html",
    devtool: "source-map",
    optimization: { minimize: false },
    module: {
      rules: [
        { test: /index\\.html$/, loader: "${prefix}html-loader" },
        { test: /\\.css$/, loader: CssExtractPlugin.loader, options: { modules: { auto: true } } },
        {
          test: /mail\\.html$/,
          type: "asset/resource",
          generator: { filename: "[name][ext]" },
          use: ["${prefix}extract-loader?publicPath=auto", "${prefix}html-loader?minimize"],
        },
      ],
    },
    plugins: [
      new HtmlEntryPlugin(),
      new CssExtractPlugin(),
      new ChunkPlanPlugin(),
      new ChunkManifestPlugin(),
      new ChunkCostPlugin(),
    ],
  }`;
}

/** A config in ES module syntax, for packages named `prefix` and their folder. */
function configSource(prefix, annotation = "") {
  return `import { ${pluginNames} } from "${prefix}chunk-tools";
    import { ChunkCollector } from "${prefix}chunk-tools/server";
    import CssExtractPlugin from "${prefix}css-extract-plugin";
    import { HtmlEntryPlugin } from "${prefix}html-loader";
    const config${annotation} = ${configOf(prefix)};
    export const collect = ChunkCollector.prototype.getFiles;
    export default config;`;
}

const SITE = {
  "src/index.html": `<!doctype html>
    <title>Tea &amp; cake</title>
    <link rel="stylesheet" href="site.css">
    <style>p { margin: 0px }</style>
    <img src="dot.svg" alt="">
    <script>var  inline = 1;</script>
    <script src="classic.js"></script>
    <script type="module" src="main.js"></script>`,
  "src/site.css": '@import "base.css"; p { background: url(dot.svg) }',
  "src/base.css": "body { margin: 0 }",
  "src/card.module.css": "@value gap: 3px; .card { padding: gap }",
  "src/classic.js": "var classic = 1;",
  "src/main.js": `import * as styles from "./card.module.css";
    console.log(styles, new URL("./mail.html", import.meta.url));
    import("./lazy.js");`,
  "src/lazy.js": "console.log(1);",
  "src/mail.html": '<p>  Hello  <img src="dot.svg"></p>',
  "src/dot.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
};

function expectBuiltSite(files) {
  const text = (name) => String(files[name]);
  const named = (extension) => Object.keys(files).filter((name) => name.endsWith(extension));
  const [image] = named(".svg");
  const urls = Array.from(
    text("index.html").matchAll(/(?:src|href)="?([^" >]+)/g),
    ([, url]) => url,
  );
  expect(urls).toContain(image);
  expect(urls.length).toBeGreaterThanOrEqual(4);
  expect(Object.keys(files)).toEqual(expect.arrayContaining(urls));
  const css = named(".css").map(text).join("");
  for (const part of ["margin: 0", image, "padding: 3px"]) expect(css).toContain(part);
  expect(text("mail.html")).toMatch(new RegExp(`^<p> ?Hello <img src="${image}`));
  expect(Object.keys(JSON.parse(text("chunks.json")).modules)).toEqual(["./src/main.js"]);
  expect(JSON.parse(text("costs.json")).modules["./src/base.css"].individualCost).toBeGreaterThan(
    0,
  );
}

/** A site for the `decant` command, which has to bring its own loaders for Sass and TypeScript. */
const COMMAND_SITE = {
  "site/index.html": `<!doctype html>
    <link rel="stylesheet" href="main.scss">
    <script type="module" src="main.ts"></script>`,
  "site/main.scss": "$gap: 3px; p { padding: $gap }",
  "site/main.ts": 'const title: string = "Typed"; document.title = title;',
};

/** Runs the installed command on `COMMAND_SITE`. */
async function expectWorkingCommand(consumer) {
  const decant = consumer.path("node_modules/.bin/decant");
  consumer.write(COMMAND_SITE);
  expect(await consumer.run(decant, "--version")).toContain(require("../../lerna.json").version);
  await consumer.run(decant, "build", "site", "--out", "built", "--optimize");
  const files = readTree(consumer.path("built"));
  const urls = String(files["index.html"]).match(/(?<=(?:src|href)="?)[^" >]+/g);
  const linked = urls.map((url) => files[path.posix.normalize(url)]).join("\n");
  expect(linked).toMatch(/padding: ?3px/);
  expect(linked).toMatch(/document\.title ?= ?["`]Typed/);
  const check = ["check", "site", "--out", "built", "--browser", findChromium()];
  expect(await consumer.run(decant, ...check)).toContain("No difference in 1 page");
}

/** What a bundle assigns to the global `result`. */
function resultOf(bundle) {
  const global = { URL, self: { location: { href: "http://127.0.0.1/" } } };
  vm.runInNewContext(String(bundle), global);
  return global.result;
}

module.exports = { configSource, expectBuiltSite, expectWorkingCommand, resultOf, SITE };
