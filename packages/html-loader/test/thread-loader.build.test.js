const { Project, siteConfig } = require("../../../e2e/support");
const { files, LOADER, runBundle, runHtml, stringConfig } = require("./run-html");
const { targetsOf } = require("./run-site");

// Without this option, thread-loader runs loaders on the main thread once it has been idle.
const WORKER = "thread-loader?poolRespawn=true";
const ruleOf = (options) => ({
  test: /\.html$/,
  use: [WORKER, { loader: LOADER, options }],
});
const threaded = (options, rules = [], config = {}) => ({
  loader: false,
  rules: [ruleOf(options), ...rules],
  ...config,
});

const FILES = {
  ...files("a.png", "my #1.png", "a.svg", "parts/b.png", "node_modules/pack/c.png"),
  "parts/row.html": '<img src="b.png">',
};
const PAGE = `<p>  a  <!-- a note --></p><img src="a.png" srcset="/a.png 2x, pack/c.png 3x">
  <img src="my%20%231.png"><svg><use href="a.svg#i"/></svg><img src="{{ a }}">
  <include src="parts/row.html"></include><!--[if mso]><img src="~pack/c.png"><![endif]-->`;
const ASSETS = [
  { test: /\.png$/, type: "asset/resource" },
  { test: /\.svg$/, type: "asset/inline" },
];

test.each([
  ["no URL", "<p>a</p>", {}],
  ["URLs", PAGE, {}],
  ["minifying and includes", PAGE, { minimize: true, includes: true }],
  ["require()", PAGE, { esModule: false }],
])("a worker gives the same string and files, with %s", async (_, page, options) => {
  const expected = await runHtml(page, FILES, { options, rules: ASSETS });
  const { html, output } = await runHtml(page, FILES, threaded(options, ASSETS));
  expect([html, output.clean().names]).toEqual([expected.html, expected.output.names]);
});

test.each([
  [true, {}],
  [true, { type: "javascript/auto" }],
  [false, {}],
])("file-loader's files are found (esModule: %s, rule: %j)", async (esModule, rule) => {
  const rules = [{ test: /\.png$/, use: "file-loader", ...rule }];
  const { raw, output } = await runHtml('<img src="a.png">', FILES, threaded({ esModule }, rules));
  expect(output.clean().text(/src="(?:http:\/\/site\.test)?\/(.*)"/.exec(raw)[1])).toBe("a.png");
});

test.each([{ type: "asset/source" }, { type: "javascript/auto", use: "raw-loader" }])(
  "a rule with %j, which a worker cannot get round, is an error",
  async (rule) => {
    const config = threaded({}, [{ test: /\.svg$/, ...rule }]);
    const { output } = await runHtml('<img src="a.svg">', FILES, config);
    expect(output.errors).toEqual([expect.stringContaining("DECANT_URL_UNUSABLE: a.svg")]);
  },
);

test("a missing file is reported at its place", async () => {
  const page = '<img src="A.png">\n<p style="fill:url(gone.png)">';
  const { output } = await runHtml(page, FILES, threaded({}));
  expect([output.errors, output.warnings]).toEqual([
    [expect.stringContaining("DECANT_FILE_CASE: page.html:1:11")],
    [expect.stringContaining("DECANT_FILE_NOT_FOUND: page.html:2:20")],
  ]);
});

test("the cache is used, and sees an edit to a partial and a file that comes", async () => {
  const project = new Project({
    "page.html": '<include src="parts/row.html"></include>',
    ...FILES,
  });
  const cache = { type: "filesystem", cacheDirectory: project.path("cache") };
  const build = () => project.build(stringConfig(threaded({ includes: true }, [], { cache })));
  const first = (await build()).clean();
  const second = await build();
  const { compilation } = second.stats;
  expect([...compilation.modules].filter((one) => compilation.builtModules.has(one))).toEqual([]);
  expect(second.files).toEqual(first.files);

  project.write({ "parts/row.html": '<p style="fill:url(new.png)">' });
  expect((await build()).warnings).toHaveLength(1);
  project.write(files("parts/new.png"));
  expect(runBundle((await build()).clean()).exported.default).toContain("/out/new.png");
});

test("a page under such a rule is still a page", async () => {
  const project = new Project({ "index.html": '<img src="a.png">', ...FILES });
  const config = { ...siteConfig(), module: { rules: [ruleOf({})] } };
  const output = (await project.build(config)).clean();
  expect(targetsOf(output, "index.html").map((name) => output.text(name))).toEqual(["a.png"]);
});
