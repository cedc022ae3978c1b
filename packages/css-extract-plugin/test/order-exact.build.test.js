const acorn = require("acorn");
const webpack = require("webpack");
const { Project } = require("../../../e2e/support");
const { app, coloring, imports } = require("./order-cases");
const { exactConfig } = require("./order-tours");

const build = (files, config) => new Project(files).build(exactConfig({ plugins: [], ...config }));
const cssNames = ({ names }) => names.filter((name) => name.endsWith(".css"));
const named = (name, test) => ({
  splitChunks: { cacheGroups: { [name]: { name, test, chunks: "all", enforce: true } } },
});

/** The files that an entry or a route links, each as the shades of its sheets: `["1", "3 2"]`. */
function filesOf(output, request) {
  const { chunkGroups } = output.stats.compilation;
  const group = chunkGroups.find(({ name, origins }) =>
    [name, origins[0].request].includes(request),
  );
  const shadesIn = (css) => new Set(Array.from(css.matchAll(/rgb\((\d+)/g), ([, shade]) => shade));
  return group
    .getFiles()
    .filter((name) => name.endsWith(".css"))
    .map((name) => [...shadesIn(output.text(name))].join(" "));
}

describe("a route's own sheets around a shared one", () => {
  const routes = ["a shared b", "shared"];

  test("share a file if one of them can pass it", async () => {
    const files = app("", routes, { a: "0", shared: "1", b: "1" });
    const output = await build(files);
    // Any two classes can be on one element, so only another property rules a conflict out.
    expect(filesOf(output.clean(), "./route0.js")).toEqual(["1", "2", "3"]);
    files["a.css"] = ".c1 { background: rgb(1, 0, 0) }";
    expect(filesOf((await build(files)).clean(), "./route0.js")).toEqual(["2", "1 3"]);
  });

  test('share a file under ignoreOrder: "unrelated" if their selectors allow it', async () => {
    const files = app("", routes, { a: "0", shared: "1", b: "1" });
    const output = await build(files, { options: { ignoreOrder: "unrelated" } });
    expect(filesOf(output.clean(), "./route0.js")).toEqual(["2", "1 3"]);
  });

  test("keep their names when an edit changes no conflict", async () => {
    const files = app("base", routes, { a: "0", shared: "0", b: "0", base: "0" });
    const config = { options: { filename: "[name].[contenthash].css" } };
    const [first, again] = [await build(files, config), await build(files, config)];
    const edited = await build({ ...files, "a.css": coloring(9, "0 1") }, config);
    expect(again.files).toEqual(first.files);
    expect(cssNames(first)).toHaveLength(4);
    expect(cssNames(edited).filter((name) => !first.names.includes(name))).toHaveLength(1);
  });
});

test("a package's sheet stays in its place when splitChunks moves the package", async () => {
  const files = {
    ...app("base", [], { base: "0" }),
    "index.js": `${imports("base")} import "k/k.css";`,
    "node_modules/k/k.css": coloring(2, "0"),
  };
  const output = await build(files, {
    optimization: { splitChunks: { chunks: "all", minSize: 0 } },
  });
  expect(cssNames(output.clean())).toEqual(["main.css"]);
  expect(filesOf(output, "main")).toEqual(["1 2"]);
});

test.each([
  ["a fixed name", "styles.css", { main: "./index.js" }],
  ["a function", ({ chunk }) => `${chunk.name}.css`, { main: "./index.js", two: "./two.js" }],
])("added files get names of their own where `filename` is %s", async (_, filename, entry) => {
  const files = { ...app("a b c", [], { a: "0", c: "0" }), "two.js": imports("c a") };
  files["b.css"] = '@import url("https://site.test/b.css");';
  const output = await build(files, { entry, options: { filename } });
  expect(cssNames(output.clean()).length).toBeGreaterThan(1);
  expect(output.names.join()).not.toContain("undefined");
});

describe("a cache group with a name", () => {
  const SHEETS = { v1: "0", own: "0", v2: "0", last: "0" };
  const optimization = named("vendors", /v\d\.css/);

  test("keeps its file, and the other sheets go around it", async () => {
    const output = await build(app("own v1 v2 last", [], SHEETS), { optimization });
    expect(filesOf(output.clean(), "main")).toEqual(["2", "1 3", "4"]);
    expect(output.text("vendors.css")).toContain("rgb(3,");
  });

  test("wins against the import order, with a warning that names the two rules", async () => {
    const files = app("v1 own v2", [], SHEETS);
    const output = await build(files, { optimization });
    expect(filesOf(output, "main")).toEqual(["1 3", "2"]);
    expect(output.warnings).toEqual([
      expect.stringMatching(/^DECANT_CSS_ORDER_CONFLICT: .* chunk "vendors"/),
    ]);
    expect(output.warnings[0]).toContain(
      "  v2.css:1:7  .c0 { color: rgb(3, 0, 0) }\n  own.css:1:7  .c0 { color: rgb(2, 0, 0) }\n",
    );
    expect(output.warnings[0]).toContain(
      "index.js imports own.css (line 2) before v2.css (line 3)",
    );
    (await build(files, { optimization, options: { ignoreOrder: true } })).clean();
  });

  test("is warned of if it brings a route's sheet ahead of the entry's", async () => {
    const { warnings } = await build(app("v1 own", ["v2"], SHEETS), { optimization });
    expect(warnings).toEqual([
      expect.stringContaining(
        'entry "main" imports own.css before import("./route0.js") imports v2.css',
      ),
    ]);
  });

  test("is warned of if it moves a sheet that cannot be analysed", async () => {
    const files = { ...app("v1 own v2", [], SHEETS), "own.css": "@future {}" };
    const { warnings } = await build(files, { optimization });
    expect(warnings).toEqual([
      expect.stringMatching(/^DECANT_CSS_ORDER_UNCHECKED: own\.css: .*@future/),
    ]);
  });
});

test("import()s that share a webpackChunkName and disagree get a warning", async () => {
  const files = app("", ["a b", "b a"], { a: "0", b: "0" });
  files["index.js"] = files["index.js"].replaceAll(
    "import(",
    'import(/* webpackChunkName: "both" */',
  );
  const { warnings } = await build(files);
  expect(warnings).toEqual([expect.stringMatching(/chunk "both"[^]*route1\.js imports b\.css/)]);
});

test("LimitChunkCountPlugin keeps its one file", async () => {
  const plugins = [new webpack.optimize.LimitChunkCountPlugin({ maxChunks: 1 })];
  const output = await build(app("a", ["b c", "c"], { a: "0", b: "0", c: "0" }), { plugins });
  expect(output.clean().names).toEqual(["main.css", "main.js"]);
  expect(filesOf(output, "main")).toEqual(["1 2 3"]);
});

describe.each(["chunk", "exact"])(
  "under order: %j, a vendor chunk leaves layers their rank",
  (order) => {
    test.each([
      ["a statement", '@layer reset, lib; @import "v/v.css" layer(lib);'],
      ["imports", '@import "reset.css" layer(reset); @import "v/v.css" layer(lib);'],
    ])("when %s set it", async (_, text) => {
      const files = {
        "index.js": imports("a"),
        "a.css": `${text} @layer reset { p { color: red } }`,
        "reset.css": "p { top: 0 }",
        "node_modules/v/v.css": "p { color: blue }",
      };
      const optimization = named("vendors", /node_modules/);
      const output = (await build(files, { optimization, options: { order } })).clean();
      const linked = output.stats.compilation.entrypoints.get("main").getFiles();
      const css = linked.filter((name) => name.endsWith(".css")).map((name) => output.text(name));
      expect([...new Set(css.join("").match(/\b(?:reset|lib)\b/g))]).toEqual(["reset", "lib"]);
    });
  },
);

test("the runtime is ES5 for a target that asks for it", async () => {
  const files = app("", ["a b", "b"], { a: "0", b: "0" });
  files["index.js"] = 'import("./route0.js"); import("./route1.js");';
  const plugins = [new webpack.HotModuleReplacementPlugin()];
  const output = await build(files, { target: ["web", "es5"], plugins });
  expect(() => acorn.parse(output.clean().text("main.js"), { ecmaVersion: 5 })).not.toThrow();
});
