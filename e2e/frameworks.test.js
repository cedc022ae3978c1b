const CssExtractPlugin = require("@decant/css-extract-plugin");
const ReactRefreshPlugin = require("@pmmmwh/react-refresh-webpack-plugin");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const { VueLoaderPlugin } = require("vue-loader");
const { DefinePlugin } = require("webpack");
const { computedStyle, openPage, Project, serve, serveWithDevServer } = require("./support");
const apps = require("./support/framework-apps");

const { BLACK, BLUE, changesBetween, GREEN, shows } = apps;

const REACT = {
  files: apps.reactApp,
  rule: (isHot) => ({
    test: /\.js$/,
    exclude: /node_modules|packages/,
    loader: "babel-loader",
    options: {
      presets: [[require.resolve("@babel/preset-react"), { runtime: "automatic" }]],
      plugins: isHot ? [[require.resolve("react-refresh/babel"), { skipEnvCheck: true }]] : [],
    },
  }),
  plugins: (isHot) => (isHot ? [new ReactRefreshPlugin({ overlay: false })] : []),
  cssLoader: "css-loader",
};

const VUE = {
  files: apps.vueApp,
  rule: () => ({ test: /\.vue$/, loader: "vue-loader" }),
  plugins: () => [new VueLoaderPlugin(), new DefinePlugin({ __VUE_PROD_DEVTOOLS__: false })],
  cssLoader: {
    loader: "css-loader",
    options: { modules: { auto: (_, query) => query.includes("module"), namedExport: false } },
  },
  check: async (page) => {
    const placeOf = (selector) =>
      Promise.all(["top", "left"].map((name) => computedStyle(page, selector, name)));
    expect([await placeOf("main p"), await placeOf("p.own")]).toEqual([
      ["3px", "4px"],
      ["auto", "auto"],
    ]);
  },
};

function configOf(framework, hasCssLoader, isHot) {
  const css = [CssExtractPlugin.loader, ...(hasCssLoader ? [framework.cssLoader] : [])];
  const templateContent = apps.HOST_PAGE;
  return {
    mode: isHot ? "development" : "production",
    entry: "./index.js",
    optimization: { minimize: false },
    infrastructureLogging: { level: "warn" },
    module: {
      rules: [
        framework.rule(isHot),
        { test: /\.css$/, use: css },
        { test: /\.scss$/, use: [...css, "sass-loader"] },
      ],
    },
    plugins: [
      new CssExtractPlugin(),
      new HtmlWebpackPlugin({ templateContent }),
      ...framework.plugins(isHot),
    ],
  };
}

describe.each([
  ["React", false, REACT],
  ["React", true, REACT],
  ["Vue", false, VUE],
  ["Vue", true, VUE],
])("%s, with css-loader: %s", (_, hasCssLoader, framework) => {
  test("a production build styles the component, and nothing outside it", async () => {
    const project = new Project(framework.files("one", "green"));
    const output = (await project.build(configOf(framework, hasCssLoader, false))).clean();
    const page = await openPage((await serve(output.folder)).url);
    await shows(page, "one 0", GREEN);
    await framework.check?.(page);
  });

  test("hot updates of its text and its styles keep its state", async () => {
    const project = new Project(framework.files("one", "green"));
    const edit = (before, after) => project.write(changesBetween(before, after));
    const compiler = project.compiler(configOf(framework, hasCssLoader, true));
    const page = await openPage(await serveWithDevServer(compiler, { hot: true }));
    await page.click("button");
    await shows(page, "one 1", GREEN);
    edit(framework.files("one", "green"), framework.files("two", "green"));
    await shows(page, "two 1", GREEN);
    edit(framework.files("two", "green"), framework.files("two", "blue"));
    await shows(page, "two 1", BLUE);
    await framework.check?.(page);
  });
});

test("a Vue custom element gets its styles as text, with no css-loader", async () => {
  const project = new Project({
    "index.js": `import { defineCustomElement } from "vue"; import Card from "./Card.ce.vue";
      customElements.define("x-card", defineCustomElement(Card));
      document.querySelector("main").innerHTML = "<x-card></x-card>";`,
    "Card.ce.vue": "<template><p id=inside>in</p></template><style>p { color: green }</style>",
  });
  const output = (await project.build(configOf(VUE, false, false))).clean();
  const page = await openPage((await serve(output.folder)).url);
  const colors = ["#inside", "p.own"].map((selector) => computedStyle(page, selector, "color"));
  expect(await Promise.all(colors)).toEqual([GREEN, BLACK]);
});

test("a scoped block that nothing would scope is an error", async () => {
  const project = new Project({
    "index.js": 'import "./a.css?vue&type=style&scoped=true";',
    "a.css": "p {}",
  });
  const output = await project.build(configOf({ ...VUE, plugins: () => [] }, false, false));
  expect(output.errors).toEqual([expect.stringContaining("DECANT_CSS_VUE_UNSCOPED")]);
});
