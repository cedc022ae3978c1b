const { gzipSync } = require("node:zlib");
const { ChunkCostPlugin } = require("@decant/chunk-tools");
const { Project } = require("../../../e2e/support");
const { build, configure, CSS_PLUGINS, json, pageFor, withCss } = require("./support");

/** A module that minifies to `bytes` and a few more, whatever its comment weighs. */
const weighs = (bytes, letter = "x") =>
  `/* ${"-".repeat(3000)} */ log("${letter.repeat(bytes / Buffer.byteLength(letter))}");\n`;
const sheet = (name, bytes) => `.${name} { content: "${"x".repeat(bytes)}" }\n`;

const library = {
  "src/index.js": 'self.open = () => import(/* webpackChunkName: "lazy" */ "./lazy.js");',
  "src/lazy.js": 'import "./mod1.js"; import "./mod2.js"; import "./mod3.js";',
  "src/mod1.js": `import "./shared.js"; import "./own.js"; ${weighs(1000)}`,
  "src/mod2.js": `import "./shared.js"; import "./empty.js"; ${weighs(2000, "é")}`,
  "src/mod3.js": weighs(300),
  "src/shared.js": weighs(4000),
  "src/own.js": weighs(500),
  "src/empty.js": "export const unused = 1;",
};

function config(options, more) {
  const plugins = [new ChunkCostPlugin(options)];
  return { mode: "production", devtool: "source-map", plugins, ...more };
}
const minified = { optimization: { minimize: true } };
const reportOf = (output) => json(output.clean(), "costs.json");

function expectCosts({ modules }, expected, slack = 40) {
  for (const [name, bytes] of Object.entries(expected)) {
    const cost = modules[`./src/${name}`]?.individualCost;
    expect({ name, cost, isNear: cost >= bytes && cost <= bytes + slack }).toEqual({
      name,
      cost,
      isNear: true,
    });
  }
}

test("the example of chunk-entrypoint-costs, in bytes of minified output", async () => {
  const modules = ["./src/mod1.js", "src/mod2.js", "./src/mod3.js"];
  const hashed = { output: { filename: "[name].[contenthash].js" } };
  const output = await build(library, config({ modules }, { ...minified, ...hashed }));
  const report = reportOf(output);
  expect(report).toMatchObject({ version: 1, estimated: false, estimatedModuleNames: [] });
  expectCosts(report, { "mod1.js": 1000, "mod2.js": 2000, "mod3.js": 300, "shared.js": 4000 });
  const cost = (name) => report.modules[`./src/${name}.js`].individualCost;
  expect(report.entrypoints[1]).toEqual({
    name: "./src/mod2.js",
    downstreamCost: cost("mod2") + cost("shared"),
    uniqueDownstreamCost: cost("mod2"),
    dependencyNames: ["./src/mod2.js", "./src/shared.js"],
    uniqueDependencyNames: ["./src/mod2.js"],
    missingModuleNames: ["./src/empty.js"],
  });
  expect(report.entrypoints[0].uniqueDownstreamCost).toBe(cost("mod1") + cost("own"));

  const name = output.name(/^lazy.*js$/);
  const sizes = { size: output.files[name].length, gzipSize: gzipSync(output.files[name]).length };
  expect(report.chunks[0]).toEqual({ name: "lazy", ...sizes, files: [{ name, ...sizes }] });
  const page = pageFor(output);
  await page.load(/^main.*js$/, name);
  await page.window.open();
  expect(await page.load()).toHaveLength(5);
});

test.each([
  ["inline-source-map", { output: { devtoolModuleFilenameTemplate: "[hash]" } }],
  ["hidden-nosources-source-map", { optimization: { minimize: true, concatenateModules: false } }],
])("devtool %s measures too", async (devtool, more) => {
  const report = reportOf(await build(library, config({}, { devtool, ...minified, ...more })));
  expect(report.estimated).toBe(false);
  expectCosts(report, { "mod1.js": 1000, "shared.js": 4000 }, 80);
});

test.each([false, "eval"])("with devtool %s it estimates, and says so", async (devtool) => {
  const output = await build(library, config({}, { devtool }));
  const report = reportOf(output);
  expect(report.estimated).toBe(true);
  expect(report.estimatedModuleNames).toContain("./src/shared.js");
  expectCosts(report, { "mod3.js": 3000, "shared.js": 6500 }, 2000);
  expect(output.text("costs.html")).toContain("estimated from module sizes");
});

test("by default it lists entries and split points, each without the others' files", async () => {
  const files = {
    "src/index.js": 'import("./a.js"); import("./b.js");',
    "src/a.js": 'import { one } from "kit"; import data from "./data.json"; log(one, data);',
    "src/b.js": 'import { two } from "kit"; log(two);',
    "src/data.json": JSON.stringify(["x".repeat(900)]),
    "node_modules/kit/package.json": '{ "sideEffects": false }',
    "node_modules/kit/index.js": 'export * from "./one.js"; export * from "./two.js";',
    "node_modules/kit/one.js": "export function one() { log(one); }",
    "node_modules/kit/two.js": "export function two() { log(two); }",
  };
  const report = reportOf(await build(files, config({}, minified)));
  expect(report.entrypoints.map(({ name, dependencyNames }) => [name, dependencyNames])).toEqual([
    ["./src/index.js", ["./src/index.js"]],
    ["./src/a.js", ["./node_modules/kit/one.js", "./src/a.js", "./src/data.json"]],
    ["./src/b.js", ["./node_modules/kit/two.js", "./src/b.js"]],
  ]);
  expect(report.entrypoints[1].missingModuleNames).toEqual(["./node_modules/kit/index.js"]);
  expectCosts(report, { "data.json": 900 });
});

test.each(CSS_PLUGINS)(
  "stylesheets from %s count, with their imports and partials",
  async (name) => {
    const files = {
      "src/index.js": 'import "./a.css"; import "./b.scss"; log(1);',
      "src/a.css": `@import "./base.css";\n${sheet("a", 1000)}`,
      "src/base.css": sheet("base", 3000),
      "src/b.scss": `@use "part";\n${sheet("b", 200)}`,
      "src/_part.scss": sheet("part", 500),
    };
    const report = reportOf(await build(files, withCss(name, config({}, minified))));
    expect(report).toMatchObject({ estimated: false, estimatedModuleNames: [] });
    expectCosts(report, { "a.css": 1000, "base.css": 3000, "b.scss": 700 }, 60);
    expect(report.entrypoints[0].downstreamCost).toBeGreaterThan(4700);
    expect(report.chunks[0].files.map((file) => file.name)).toEqual(["main.js", "main.css"]);
  },
);

test("a budget that is exceeded fails the build and names the largest contributors", async () => {
  const budgets = { main: 50_000, lazy: 7000, "./src/mod1.js": 5000, "src/mod3.js": 400 };
  const { errors } = await build(library, config({ budgets }, minified));
  expect(errors.toSorted()).toEqual([
    expect.stringMatching(
      /BUDGET_EXCEEDED: ".\/src\/mod1.js" costs 55\d\d bytes, 5\d\d over.*\n.*shared.js: 40\d\d/,
    ),
    expect.stringMatching(
      /DECANT_BUDGET_EXCEEDED: "lazy".*\n.*shared.js.*\n.*mod2.js.*\n.*mod1.js/,
    ),
  ]);
});

test("a module or a budget that names nothing is an error", async () => {
  const { errors } = await build(
    library,
    config({ modules: ["./src/mod9.js"], budgets: { mian: 1 } }),
  );
  expect(errors.toSorted()).toEqual([
    expect.stringMatching(/DECANT_COST_SUBJECT_UNKNOWN.*`budgets` names "mian"[^]*\n {2}main/),
    expect.stringMatching(/DECANT_COST_SUBJECT_UNKNOWN.*`modules` names ".\/src\/mod9.js"/),
  ]);
});

test("a cached build in one folder gives the report of a clean build in another", async () => {
  const project = new Project(library);
  const cache = { type: "filesystem", cacheDirectory: project.path("cache") };
  await project.build(configure(config({}, { ...minified, cache })));
  const cached = await project.build(configure(config({}, { ...minified, cache })));
  const clean = await build(library, config({}, minified));
  for (const name of ["costs.json", "costs.html"]) expect(cached.text(name)).toBe(clean.text(name));
});
