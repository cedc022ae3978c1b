const { execFileSync } = require("node:child_process");
const acorn = require("acorn");
const Peer = require("mini-css-extract-plugin");
const webpack = require("webpack");
const { Project } = require("../../../e2e/support");
const { cssConfig } = require("./order-support");
const { LAZY_SITE } = require("./runtime-support");

test("with no document a lazy chunk resolves, and miniCssF names its stylesheet", async () => {
  const project = new Project({
    ...LAZY_SITE,
    "index.js":
      'import(/* webpackChunkName: "lazy" */ "./lazy.js").then(() => console.log(__webpack_require__.miniCssF("lazy")));',
  });
  const output = await project.build(
    cssConfig({ target: "node", options: { chunkFilename: "[name].[contenthash].css" } }),
  );
  expect(String(execFileSync(process.execPath, [project.path("dist/main.js")])).trim()).toBe(
    output.clean().name(/\.css$/),
  );
});

test("a build with no lazy CSS has no loading code", async () => {
  const project = new Project({
    ...LAZY_SITE,
    "index.js": 'import "./lazy.css"; import("./plain.js");',
    "plain.js": "",
  });
  expect((await project.build(cssConfig())).clean().text("main.js")).not.toMatch(
    /miniCss|stylesheet/,
  );
});

test("the runtime is ES5 for a target that asks for it", async () => {
  const project = new Project({
    ...LAZY_SITE,
    "index.js": 'require("./a.css"); import(/* webpackPrefetch: true */ "./lazy.js");',
    "a.css": "",
  });
  const output = await project.build(
    cssConfig({
      target: ["web", "es5"],
      output: { crossOriginLoading: "anonymous" },
      options: { retry: { attempts: 2 }, insert: "#here" },
      plugins: [new webpack.HotModuleReplacementPlugin()],
    }),
  );
  expect(() => acorn.parse(output.clean().text("main.js"), { ecmaVersion: 5 })).not.toThrow();
});

test.each([
  ["by default", {}],
  [
    "with every option",
    {
      output: { crossOriginLoading: "anonymous" },
      options: { insert: "#a", attributes: { id: "b" } },
    },
  ],
])("minified, the runtime is within 1.7 kB of mini-css-extract-plugin's: %s", async (_, config) => {
  const project = new Project(LAZY_SITE);
  const sizeWith = async (Plugin) => {
    const output = await project.build(
      cssConfig({ ...config, Plugin, mode: "production", optimization: { minimize: true } }),
    );
    return output.clean().text("main.js").length;
  };
  expect(await sizeWith(undefined)).toBeLessThanOrEqual((await sizeWith(Peer)) + 1700);
});
