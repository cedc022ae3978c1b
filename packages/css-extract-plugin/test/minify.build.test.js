const MiniCssExtractPlugin = require("mini-css-extract-plugin");
const CssExtractPlugin = require("@decant/css-extract-plugin");
const webpack = require("webpack");
const { Project } = require("../../../e2e/support");
const { build, cssConfig, cssOf, exposing, resultOf } = require("./builds");
const { originOf } = require("./source-origin");

const LOOSE = "/* a note */\np {\n  color : green ;\n}\n";
const TIGHT = /^p\{color ?:green\}\s*$/;
// Minifying the scripts too would only take time.
const optimization = { minimize: true, minimizer: [] };
const withMinifier = webpack.css?.cssMinify ? test : () => {};

test.each([
  [true, undefined, true],
  [true, false, false],
  [false, true, true],
  [false, undefined, false],
])("`minimize: %s` with `minify: %s` minifies: %s", async (minimize, minify, isMinified) => {
  const settings = { optimization: { ...optimization, minimize }, plugin: { minify } };
  expect(await cssOf({ "a.css": LOOSE }, settings)).toMatch(isMinified ? TIGHT : LOOSE);
});

test("behind css-loader, the bytes are mini-css-extract-plugin's unless `minify` is set", async () => {
  const settings = { optimization, behind: ["css-loader"] };
  const peer = await cssOf({ "a.css": LOOSE }, { ...settings, Plugin: MiniCssExtractPlugin });
  expect(await cssOf({ "a.css": LOOSE }, settings)).toBe(peer);
  expect(await cssOf({ "a.css": LOOSE }, { ...settings, plugin: { minify: true } })).toMatch(TIGHT);
});

test("in a file with sheets of both kinds, those of css-loader keep their bytes", async () => {
  const files = { "index.js": 'import "./a.css"; import "./b.pcss";' };
  const rules = [{ test: /\.pcss$/, use: [CssExtractPlugin.loader, "css-loader"] }];
  const sheets = { "a.css": "/* own */ i {\n top:0 }", "b.pcss": LOOSE };
  const css = await cssOf({ ...files, ...sheets }, { optimization, rules });
  expect(css).toContain("i{top:0}");
  expect(css).toContain(LOOSE);
});

test("a CSS minimizer of the config gets the unminified sheet, and has the last word", async () => {
  const inputs = [];
  const minify = (input) => inputs.push(input["main.css"].trim()) && { code: "p { top : 0px }" };
  const Minimizer = require("css-minimizer-webpack-plugin");
  const minimizer = [new Minimizer({ minify, parallel: false })];
  const css = await cssOf({ "a.css": LOOSE }, { optimization: { minimize: true, minimizer } });
  expect(css).toBe("p { top : 0px }");
  expect(inputs).toEqual([LOOSE.trim()]);
});

test.each([[[]], [["css-loader"]]])(
  "exported text is minified, and keeps its URLs (%j)",
  async (behind) => {
    const css = `${LOOSE} a { background: url( "a b.svg#x" ), image-set("a b.svg" 1x) }`;
    const files = { "index.js": exposing("a.css"), "a.css": css, "a b.svg": "<svg/>" };
    const settings = { behind, loader: { exportType: "text" }, plugin: { minify: true } };
    const output = await build(files, {
      ...settings,
      target: "webworker",
      output: { publicPath: "/" },
    });
    const url = "http://site.test/a%20b.svg";
    expect(resultOf(output.clean()).default.replace(/ (?=[:")])|(?<=\() |\n/g, "")).toBe(
      `p{color:green}a{background:url("${url}#x"),image-set("${url}" 1x)}`,
    );
  },
);

test("a sheet that `new URL()` names is minified", async () => {
  const files = { "index.js": 'new URL("./a.css", import.meta.url);', "a.css": LOOSE };
  expect((await build(files, { optimization })).clean().text("a.css")).toMatch(TIGHT);
});

test("fallbacks, prefixes, hacks and plain queries stay", async () => {
  const parts = ["height:100vh", "height:100dvh", "backdrop-filter:blur(1px)", "*zoom:1"];
  parts.push("-webkit-backdrop-filter:blur(1px)");
  const css = await cssOf(
    {
      ".browserslistrc": "safari 14\nchrome 90",
      "a.css": `@media (min-width: 576px) { p { ${parts.join(";\n")} } }`,
    },
    { optimization },
  );
  expect(css.match(/(?<=[{;])[^{};]+(?=[;}])/g).sort()).toEqual(parts.sort());
  expect(css).toMatch(/\(min-width:576px\).*100vh.*100dvh/);
});

test("the source map leads to each rule", async () => {
  const files = {
    "a.css": '@import "b.css";\n\n/* c */\n.a {\n top: 0 }',
    "b.css": "\n.b { left: 0 }",
  };
  const output = (await build(files, { optimization, devtool: "source-map" })).clean();
  expect([".a{", ".b{"].map((rule) => originOf(output, rule))).toEqual(["a.css:4", "b.css:2"]);
});

withMinifier(
  "a long licence moves to a file, and a short one and a theme's header stay",
  async () => {
    const long = `/*! Copyright 2020 A. ${"Permission is granted. ".repeat(9)}*/`;
    const kept = ["/*! MIT */", "/*\nTheme Name: Plain\n*/"];
    const output = await build({ "a.css": [long, ...kept, LOOSE].join("\n") }, { optimization });
    expect(output.clean().text("main.css.LICENSE.txt")).toContain(long);
    for (const text of [...kept, "main.css.LICENSE.txt"])
      expect(output.text("main.css")).toContain(text);
    expect(output.text("main.css")).not.toContain("Permission");
  },
);

test("a cached build follows a change of `minify`", async () => {
  const project = new Project({ "index.js": exposing("a.css"), "a.css": LOOSE });
  const cache = { type: "filesystem", cacheDirectory: project.path("cache") };
  const textWith = async (minify) => {
    const config = cssConfig({ cache, loader: { exportType: "text" }, plugin: { minify } });
    return resultOf((await project.build(config)).clean()).default;
  };
  expect(await textWith(false)).toContain(LOOSE);
  expect(await textWith(true)).toMatch(TIGHT);
});
