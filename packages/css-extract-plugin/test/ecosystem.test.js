const { createHash } = require("node:crypto");
const CssMinimizerPlugin = require("css-minimizer-webpack-plugin");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const MiniCssExtractPlugin = require("mini-css-extract-plugin");
const postcss = require("postcss");
const { VueLoaderPlugin } = require("vue-loader");
const { SubresourceIntegrityPlugin } = require("webpack-subresource-integrity");
const { computedStyle, openPage, Project, serve } = require("../../../e2e/support");
const { build, cssConfig, resultOf, squeezed } = require("./builds");

test("a page from html-webpack-plugin gets minified CSS with integrity, lazy CSS too", async () => {
  const output = await build(
    {
      "index.js": 'import "./a.css"; window.loaded = import("./lazy.css");',
      "a.css": "body { color: #ff0000; background: url(a.png) }",
      "lazy.css": "body { margin: 3.0px }",
      "a.png": "a",
    },
    {
      mode: "production",
      behind: ["css-loader"],
      plugin: { filename: "css/[name].[contenthash].css" },
      output: { crossOriginLoading: "anonymous" },
      optimization: { minimizer: [new CssMinimizerPlugin({ parallel: false })] },
      plugins: [new HtmlWebpackPlugin({ minify: false }), new SubresourceIntegrityPlugin()],
    },
  );
  const css = output.clean().text(/main.*\.css$/);
  expect(css).toMatch(/^body\{.*color:red/);
  expect(output.text("index.html")).toContain(createHash("sha384").update(css).digest("base64"));
  const page = await openPage((await serve(output.folder)).url);
  await page.evaluate(() => window.loaded);
  expect(await computedStyle(page, "body", "color")).toBe("rgb(255, 0, 0)");
  expect(await computedStyle(page, "body", "margin-top")).toBe("3px");
});

test("a Vue component's scoped style is extracted", async () => {
  const output = await build(
    {
      "index.js": 'import c from "./c.vue"; self.result = c.__scopeId;',
      "c.vue": "<script>export default {}</script><style scoped>p { b: url(a.png) }</style>",
      "a.png": "a",
    },
    {
      behind: ["css-loader"],
      rules: [{ test: /\.vue$/, loader: "vue-loader" }],
      plugins: [new VueLoaderPlugin()],
    },
  );
  expect(squeezed(output.clean().text("main.css"))).toBe(`p[${resultOf(output)}]{b:url(a.png)}`);
});

test("ES module output has its CSS files", async () => {
  const output = await build(
    { "index.js": 'import "./a.css"; import("./b.css");', "a.css": "a{}", "b.css": "b{}" },
    { experiments: { outputModule: true }, output: { module: true } },
  );
  expect([output.clean().text("main.css"), output.text("b_css.css")]).toEqual(["a{}\n", "b{}\n"]);
});

test("Bootstrap, Font Awesome and KaTeX give css-loader's rules and files", async () => {
  const entry = {
    bootstrap: "bootstrap/dist/css/bootstrap.css",
    icons: "@fortawesome/fontawesome-free/css/all.css",
    katex: "katex/dist/katex.css",
  };
  const project = new Project();
  const ours = await project.build(cssConfig({ entry }));
  const peers = await project.build(
    cssConfig({ entry, Plugin: MiniCssExtractPlugin, behind: ["css-loader"] }),
  );
  // css-loader drops the quotes that a URL does not need, and escapes those in data URLs.
  const rulesOf = (output, name) =>
    postcss
      .parse(
        output
          .text(`${name}.css`)
          .replace(/url\("([^"]*)"\)/g, "url($1)")
          .replaceAll("%27", "'"),
      )
      .nodes.filter((node) => node.type !== "comment" && node.name !== "charset")
      .map(String);
  for (const name of Object.keys(entry)) expect(rulesOf(ours, name)).toEqual(rulesOf(peers, name));
  expect(ours.clean().names).toEqual(peers.clean().names);
  expect(ours.names.filter((name) => name.endsWith(".woff2")).length).toBeGreaterThan(20);
});
