const { execFileSync } = require("node:child_process");
const CssExtractPlugin = require("@decant/css-extract-plugin");
const Peer = require("mini-css-extract-plugin");
const { Project } = require("../../../e2e/support");
const { cssConfig, orderIn, sheetsNamed } = require("./order-support");

test("the plugin is a named export too, for require and for import", () => {
  expect(CssExtractPlugin.CssExtractPlugin).toBe(CssExtractPlugin);
  const script = `import Plugin, { CssExtractPlugin, pluginName } from "@decant/css-extract-plugin";
    console.log(CssExtractPlugin === Plugin, pluginName);`;
  const printed = execFileSync(process.execPath, ["--input-type=module", "-e", script], {
    cwd: __dirname,
  });
  expect(String(printed).trim()).toBe(`true ${Peer.pluginName}`);
});

test("pluginName names a logger", async () => {
  const log = (compiler) =>
    compiler.hooks.thisCompilation.tap("test", (compilation) =>
      compilation.getLogger(CssExtractPlugin.pluginName).warn("noted"),
    );
  const { stats } = await new Project({ "index.js": "" }).build(cssConfig({ plugins: [log] }));
  expect(stats.compilation.logging.get(Peer.pluginName)).toMatchObject([{ args: ["noted"] }]);
});

test.each([
  ["one sheet last", { a: 1000 }, "b c d a"],
  ["one sheet first", { c: -1 }, "c a b d"],
  ["two sheets to one index", { a: 1000, b: 1000 }, "c d b a"],
])("a plugin can move %s with setModulePostOrderIndex", async (_, indices, expected) => {
  const reorder = (compiler) =>
    compiler.hooks.thisCompilation.tap("test", (compilation) =>
      compilation.hooks.optimizeChunks.tap("test", () => {
        for (const module of compilation.modules) {
          const index = indices[/(\w)\.css$/.exec(module.nameForCondition())?.[1]];
          if (module.type !== "css/mini-extract" || index === undefined) continue;
          compilation.entrypoints.get("main").setModulePostOrderIndex(module, index);
        }
      }),
    );
  const project = new Project({
    ...sheetsNamed("abcd"),
    "index.js": Array.from("abcd", (name) => `import "./${name}.css";`).join(""),
  });
  for (const settings of [{ Plugin: Peer }, {}]) {
    const output = await project.build(cssConfig({ ...settings, plugins: [reorder] }));
    expect(orderIn(output.clean().text("main.css"))).toBe(expected);
  }
});

test("an entry's baseUri goes before the URLs that have no public path", async () => {
  const project = new Project({
    "index.js": 'import "./a.css";',
    "a.css": "a { mask: url(a.png), url(b.svg) }",
    "a.png": "a",
    "b.svg": "b",
  });
  for (const Plugin of [Peer, CssExtractPlugin]) {
    const output = await project.build(
      cssConfig({
        Plugin,
        entry: { main: { import: "./index.js", baseUri: "app://base" } },
        output: { publicPath: "/", assetModuleFilename: "[name][ext]" },
        rules: [{ test: /\.png$/, type: "asset/resource", generator: { publicPath: "/img/" } }],
      }),
    );
    expect(output.clean().text("main.css")).toContain("url(app://base/img/a.png), url(/b.svg)");
  }
});
