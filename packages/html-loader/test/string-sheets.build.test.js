const CssExtractPlugin = require("@decant/css-extract-plugin");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const MiniCssExtractPlugin = require("mini-css-extract-plugin");
const { openPage, Project, serve } = require("../../../e2e/support");
const { RspackProject } = require("../../extract-loader/test/rspack-project");
const { LOADER, runHtml, stringConfig } = require("./run-html");
const { SVG, troublesOf } = require("./run-site");

const css = (...use) => ({ test: /\.css$/, use });

const PROJECT = {
  "index.js": 'import html from "./page.html"; document.body.innerHTML = html;',
  "page.html": `<style>@import url("./css/skin.css?v=1"); @import "css/paper.css" print;</style><p>`,
  "css/skin.css": '@import "deep/base.css"; p { color: green }',
  "css/deep/base.css": '@import "../skin.css?v=1"; p { color: red; background: url(dot.svg) }',
  "css/deep/dot.svg": SVG,
  "css/paper.css": "p { color: blue }",
};

test.each([
  ["no rule", () => ({})],
  ["css-loader", () => ({ rules: [css("css-loader")] })],
  [
    "style-loader",
    () => ({ rules: [css("style-loader", "css-loader")], options: { esModule: false } }),
  ],
  [
    "Decant's loader",
    () => ({ rules: [css(CssExtractPlugin.loader)], plugins: [new CssExtractPlugin()] }),
  ],
  [
    "mini-css-extract-plugin",
    () => ({
      rules: [css(MiniCssExtractPlugin.loader, "css-loader")],
      plugins: [new MiniCssExtractPlugin()],
    }),
  ],
  [
    "thread-loader",
    () => ({
      loader: false,
      rules: [
        { test: /\.html$/, use: ["thread-loader?poolRespawn=true", LOADER] },
        css("style-loader", "css-loader"),
      ],
    }),
  ],
])("the sheets that a <style> imports apply, under %s", async (_, config) => {
  const output = {
    publicPath: "auto",
    library: undefined,
    assetModuleFilename: "[ext]/[hash][ext]",
  };
  const project = new Project(PROJECT);
  const built = await project.build(stringConfig({ entry: "./index.js", output, ...config() }));
  expect(built.clean().names.filter((name) => !name.includes("/"))).toEqual(["main.js"]);
  project.write({ "dist/index.html": '<body><script src="main.js"></script>' });
  const page = await openPage(`${(await serve(built.folder, { prefix: "/sub/" })).url}index.html`);
  const style = await page.evaluate(async () => {
    const { color, backgroundImage } = getComputedStyle(document.querySelector("p"));
    return [color, await (await fetch(backgroundImage.slice(5, -2))).text()];
  });
  expect([style, troublesOf(page)]).toEqual([["rgb(0, 128, 0)", SVG], []]);
});

test.each([
  [
    "an html-webpack-plugin template",
    Project,
    { entry: {}, plugins: [new HtmlWebpackPlugin({ template: "./page.html" })] },
    "index.html",
  ],
  [
    "HTML that is an asset",
    Project,
    { rules: [{ test: /\.html$/, type: "asset/resource" }] },
    "out/page.html",
  ],
  ["a string on Rspack", RspackProject, {}, "main.js"],
])("%s has its imported sheets too", async (_, ProjectClass, config, name) => {
  const rules = [css("style-loader", "css-loader"), ...(config.rules ?? [])];
  const output = (
    await new ProjectClass(PROJECT).build(stringConfig({ ...config, rules }))
  ).clean();
  expect(output.text(name)).toContain("out/skin.css");
  expect(output.text("out/skin.css")).toContain('@import "../out/base.css"');
  expect(output.text("out/base.css")).toContain("url(../out/dot.svg)");
  expect(output.text("out/dot.svg")).toBe(SVG);
});

describe("a sheet that a string loads", () => {
  const SASS = { "a.scss": "p { top: $top; b { fill: url(a.png) } }", "a.png": "" };

  test.each(['<style>@import "a.scss";</style>', '<link rel="stylesheet" href="a.scss">'])(
    "goes through its rule's compiler, with that rule's options: %s",
    async (page) => {
      const sass = { loader: "sass-loader", options: { additionalData: "$top: 7px;" } };
      const rules = [{ test: /\.scss$/, use: ["style-loader", "css-loader", sass] }];
      const { html, output } = await runHtml(page, SASS, { rules });
      expect(html).toBe(page.replace("a.scss", "{a.css}"));
      expect(output.clean().text("out/a.css")).toMatch(/7px[^]*p b \{\s*fill: url\(\S*a\.png\)/);
    },
  );

  test("is built by Decant's CSS loader, with its options, if it is linked", async () => {
    const files = {
      "a.css": '@import "theme"; a { fill: url(served.png) }',
      "node_modules/theme/package.json": '{ "style": "all.css" }',
      "node_modules/theme/all.css": "p { top: 0 }",
    };
    const rules = [css({ loader: CssExtractPlugin.loader, options: { url: false } })];
    const { output } = await runHtml('<link rel="stylesheet" href="a.css">', files, { rules });
    expect(output.clean().text("out/a.css")).toMatch(/^p \{ top: 0 \}[^]*url\(served\.png\)/);
  });

  test("is a warning if it needs a compiler and has none", async () => {
    const { output } = await runHtml('<style>@import "a.scss";</style>', SASS);
    expect(output.warnings).toEqual([expect.stringContaining("DECANT_SHEET_NOT_COMPILED: a.scss")]);
  });

  test("warns of its missing files, and heeds `urlFilter` and `webpackIgnore`", async () => {
    const sheet =
      "a{fill:url(gone.png);top:url(/served.png);/* webpackIgnore: true */left:url(x.png)}";
    const options = { sources: { urlFilter: (_, url) => !url.startsWith("/") } };
    const { output } = await runHtml(
      '<style>@import "a.css";</style>',
      { "a.css": sheet },
      { options },
    );
    expect([output.errors, output.warnings, output.text("out/a.css")]).toEqual([
      [],
      [expect.stringContaining("DECANT_FILE_NOT_FOUND: a.css:1:12")],
      sheet,
    ]);
  });

  test("is built once, though 2^20 ways lead to it", async () => {
    const sheets = { "a20.css": "last{}", "b20.css": "" };
    for (let level = 0; level < 20; level++) {
      const imports = `@import "a${level + 1}.css"; @import "b${level + 1}.css";`;
      Object.assign(sheets, { [`a${level}.css`]: imports, [`b${level}.css`]: imports });
    }
    const { output } = await runHtml('<style>@import "a0.css";</style>', sheets);
    expect(output.clean().text("out/a20.css")).toBe("last{}");
  });

  test("is written as UTF-8", async () => {
    const sheet = Buffer.from('@charset "latin1";a{content:"\xe9"}', "latin1");
    const { output } = await runHtml('<style>@import "a.css";</style>', { "a.css": sheet });
    expect(output.clean().text("out/a.css")).toBe('@charset "utf-8";a{content:"é"}');
  });

  test("is built again when a sheet that it imports changes", async () => {
    const project = new Project({
      "page.html": '<style>@import "a.css";</style>',
      "a.css": '@import "b.css";',
      "b.css": "old{}",
    });
    const config = stringConfig({ output: { assetModuleFilename: "[name].[hash][ext]" } });
    const output = await (await project.watch(config)).edit({ "b.css": "new{}" });
    expect(output.clean().text(/^b\./)).toBe("new{}");
    expect(output.text(/^a\./)).toContain(output.name(/^b\./));
    expect(output.text("main.js")).toContain(output.name(/^a\./));
  });
});
