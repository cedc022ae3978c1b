const CopyPlugin = require("copy-webpack-plugin");
const { ChunkManifestPlugin } = require("@decant/chunk-tools");
const CssExtractPlugin = require("@decant/css-extract-plugin");
const { Project } = require("../../../e2e/support");
const { build, configure, CSS_PLUGINS, json, withCss } = require("./support");

const plugins = [new ChunkManifestPlugin()];
const SHEET = {
  "src/index.js": 'import "./a.css";',
  "src/a.css": "a { b: url(img/a.png) url(img/copy.png) url(img/b.png) url(f.woff?v=4#x) }",
  "src/img/a.png": "a",
  "src/img/copy.png": "a",
  "src/img/b.png": "b",
  "src/f.woff": "font",
};
const OF_SHEET = {
  "./src/img/a.png": "a",
  "./src/img/copy.png": "a",
  "./src/img/b.png": "b",
  "./src/f.woff": "font",
  "./src/f.woff?v=4": "font",
};

/** What the file holds that each key of `assets` leads to. */
function contentsOf(output) {
  const assets = Object.entries(json(output.clean(), "chunks.json").assets);
  return Object.fromEntries(assets.map(([key, name]) => [key, output.text(name.split("?")[0])]));
}

test.each([
  ...CSS_PLUGINS.map((name) => [name, withCss(name, { plugins })]),
  [
    "css-loader",
    {
      module: { rules: [{ test: /\.css$/, use: [CssExtractPlugin.loader, "css-loader"] }] },
      plugins: [...plugins, new CssExtractPlugin()],
    },
  ],
  ["the built-in CSS", { experiments: { css: true }, plugins }],
])("the files of a stylesheet, under %s, from the cache too", async (_, config) => {
  const project = new Project(SHEET);
  const cache = { type: "filesystem", cacheDirectory: project.path("cache") };
  const run = () => project.build(configure({ ...config, mode: "production", cache }));
  expect(contentsOf(await run())).toEqual(OF_SHEET);
  expect(contentsOf(await run())).toEqual(OF_SHEET);
});

test("a rebuild follows an edit, and forgets a file that is no longer named", async () => {
  const { edit } = await new Project(SHEET).watch(configure(withCss(CSS_PLUGINS[0], { plugins })));
  const edited = await edit({ "src/img/copy.png": "c" });
  expect(contentsOf(edited)).toEqual({ ...OF_SHEET, "./src/img/copy.png": "c" });
  const shorter = await edit({ "src/a.css": "a { b: url(img/b.png) }" });
  expect(contentsOf(shorter)).toEqual({ "./src/img/b.png": "b" });
});

test("the files of scripts, templates, file-loader and copy-webpack-plugin", async () => {
  const names = ["script.png", "c#/template.png", "loader.gif", "static/c#.txt"];
  const files = Object.fromEntries(names.map((name) => [`./src/${name}`, name]));
  const output = await build(
    {
      ...files,
      "src/index.js": `self.all = [new URL("./script.png", import.meta.url), require("./a.html"),
        require("./loader.gif"), require("./inline.svg"), require("./v.jpg?1"), require("./v.jpg?2")];`,
      "src/a.html": '<img src="c%23/template.png">',
      "src/inline.svg": "<svg/>",
      "src/v.jpg": "v",
      "query.js": "module.exports = function (text) { return text + this.resourceQuery; };",
    },
    {
      devtool: "source-map",
      module: {
        rules: [
          { test: /\.html$/, loader: "@decant/html-loader" },
          { test: /\.gif$/, loader: "file-loader" },
          { test: /\.svg$/, type: "asset/inline" },
          { test: /\.jpg$/, type: "asset/resource", loader: "./query.js" },
        ],
      },
      plugins: [...plugins, new CopyPlugin({ patterns: [{ from: "src/static", to: "c.txt" }] })],
    },
  );
  expect(contentsOf(output)).toEqual({ ...files, "./src/v.jpg?1": "v?1", "./src/v.jpg?2": "v?2" });
});
