const { promisify } = require("node:util");
const CssExtractPlugin = require("@decant/css-extract-plugin");
const { contractOf } = require("@decant/core");
const webpack = require("webpack");
const { Project, readTree } = require("../../../e2e/support");
const { build, cssConfig, resultOf, squeezed } = require("./builds");

const SASS = { test: /\.scss$/, use: [CssExtractPlugin.loader, "sass-loader"] };

describe("removeEmptyScripts", () => {
  const files = { "a.css": "a{}", "b.css": "b{}" };
  const plugin = { removeEmptyScripts: true };

  test.each(["development", "production"])("leaves only the CSS in %s", async (mode) => {
    const output = await build(files, { mode, entry: "./a.css", plugin });
    expect(output.clean().names).toEqual(["main.css"]);
  });

  test("keeps the scripts that do something", async () => {
    const output = await build(files, {
      entry: { app: "./index.js", theme: ["./a.css", "./b.css"] },
      optimization: { runtimeChunk: true },
      plugin,
    });
    expect(output.clean().names).toEqual(["app.css", "app.js", "runtime~app.js", "theme.css"]);
  });

  test("is off by default", async () => {
    expect((await build(files, { entry: "./a.css" })).names).toEqual(["main.css", "main.js"]);
  });
});

describe("new URL()", () => {
  const files = {
    "index.js": 'self.result = String(new URL("./a.scss", import.meta.url));',
    "a.scss": '@import url("b.css"); a { i { b: url("a b.png#x") } }',
    "b.css": "b{c:url(b.png)}",
    "a b.png": "a",
    "b.png": "b",
  };

  test.each([
    ["no loader", SASS],
    ["css-loader", { ...SASS, use: [CssExtractPlugin.loader, "css-loader", "sass-loader"] }],
  ])("gives a finished CSS file, behind %s", async (_, rule) => {
    const output = await build(files, {
      target: "webworker",
      output: { assetModuleFilename: "files/[name].[hash:4][ext]" },
      rules: [rule],
    });
    const name = output.clean().name(/\.css$/);
    expect(resultOf(output)).toBe(`http://site.test/${name}`);
    const [a, b] = [/a b/, /\/b\./].map((pattern) => encodeURI(output.name(pattern)));
    expect(squeezed(output.text(name))).toBe(`b{c:url(../${b})}ai{b:url("../${a}#x");}`);
  });
});

test("names carry a hash when another plugin asks, unless the config names them", async () => {
  const files = {
    "index.js": 'import "./a.css"; import("./b.css");',
    "a.css": "a{}",
    "b.css": "b{}",
  };
  const plugins = [
    { apply: (compiler) => void (contractOf(compiler).site = { hashesNames: true }) },
  ];
  const sheets = async (plugin) =>
    (await build(files, { plugin, plugins })).names.filter((name) => name.endsWith(".css")).join();
  expect(await sheets()).toMatch(/^b_css\.[\da-f]{8}\.css,main\.[\da-f]{8}\.css$/);
  expect(await sheets({ filename: "[name].css" })).toBe("b_css.css,main.css");
});

test("a content hash changes exactly when the bytes do", async () => {
  const project = new Project({
    "index.js": 'import "./a.css";',
    "a.css": "a{b:url(a.png)}",
    "a.png": "1",
  });
  const { first, edit } = await project.watch(
    cssConfig({
      plugin: { filename: "[contenthash].css" },
      output: { assetModuleFilename: "[hash][ext]" },
    }),
  );
  const name = first.name(/\.css$/);
  expect((await edit({ "index.js": 'import "./a.css"; f();' })).name(/\.css$/)).toBe(name);
  expect((await edit({ "a.png": "2" })).name(/\.css$/)).not.toBe(name);
  expect((await edit({ "a.png": "1" })).name(/\.css$/)).toBe(name);
});

test("one plugin serves several compilers, a worker and a server among them", async () => {
  const project = new Project({ "index.js": 'import "./a.css";', "a.css": "a{}" });
  const shared = cssConfig();
  const targets = ["web", "node", "webworker"];
  const configs = targets.map((target) =>
    project.config({
      ...shared,
      target,
      output: { path: project.path("dist", target), pathinfo: false },
    }),
  );
  expect((await promisify(webpack)(configs)).hasErrors()).toBe(false);
  const files = readTree(project.path("dist"));
  for (const target of targets) expect(String(files[`${target}/main.css`])).toBe("a{}\n");
});
