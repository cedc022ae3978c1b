const { Project } = require("../../../e2e/support");
const { files, LOADER, runBundle, stringConfig } = require("./run-html");

const SOURCES = {
  "page.html": `<p>é😀 */ /* webpackIgnore: true */ export default </script></p>
    <img src="a.png" srcset="é%20b.png 2x, a.png 3x"><img src='é%20b.png#top'><img src="a.png">`,
  "index.js": 'import html from "./page.html"; export default html;',
  ...files("a.png", "é b.png"),
};

/** With `noParse` in the config, even for no file, webpack parses the whole call. */
function configOf({ isParsed, rule, ...config } = {}) {
  const own = stringConfig({
    entry: "./index.js",
    loader: false,
    rules: [{ test: /\.html$/, loader: LOADER, ...rule }],
    output: { pathinfo: false },
    ...config,
    optimization: { minimize: false, moduleIds: "named" },
  });
  return { ...own, module: { ...own.module, noParse: isParsed ? /^$/ : undefined } };
}

function isUnparsed({ stats }) {
  const modules = [...stats.compilation.modules].flatMap((module) => module.modules ?? module);
  const page = modules.find((module) => module.resource?.endsWith("page.html"));
  return String(page.originalSource().source()).includes("(/*require(");
}

/** Only the way to the helper may differ, since webpack can concatenate a `require` that it parsed. */
const argumentsOfCall = (output) => /\.into\)?\((\[.*)/.exec(output.text("main.js"))[1];

test.each(["development", "production"])(
  "the call and the files are those that parsing would give, in %s mode",
  async (mode) => {
    const project = new Project(SOURCES);
    const parsed = (await project.build(configOf({ mode, isParsed: true }))).clean();
    const unparsed = (await project.build(configOf({ mode }))).clean();
    expect([isUnparsed(parsed), isUnparsed(unparsed)]).toEqual([false, true]);
    expect(unparsed.names).toEqual(parsed.names);
    expect(argumentsOfCall(unparsed)).toBe(argumentsOfCall(parsed));
    expect(unparsed.text("main.js")).not.toContain("__decant_unparsed__");
    expect(runBundle(unparsed).exported.default).toBe(runBundle(parsed).exported.default);
    expect(runBundle(unparsed).exported.default).toContain('src="http://site.test/out/a.png"');
  },
);

test("a build from the filesystem cache gives the same bundle", async () => {
  const project = new Project(SOURCES);
  const cache = { type: "filesystem", cacheDirectory: project.path("cache") };
  const snapshot = { module: { hash: true }, resolve: { hash: true } };
  const build = () => project.build(configOf({ mode: "production", cache, snapshot }));
  const cold = (await build()).clean();
  project.write({ "index.js": SOURCES["index.js"].replace("html;", "html.trim();") });
  const warm = (await build()).clean();
  const { modules, builtModules } = warm.stats.compilation;
  expect([...modules].filter((module) => builtModules.has(module)).map(String)).not.toContainEqual(
    expect.stringContaining("page.html"),
  );
  expect(warm.names).toEqual(cold.names);
  expect(runBundle(warm).exported.default).toBe(runBundle(cold).exported.default);
});

test("a file that is named in several ways and places gets each place's escapes", async () => {
  const project = new Project({
    ...SOURCES,
    "page.html": `<img src="it's.png"><img src='./it%27s.png'><img src="it's.png">`,
    ...files("it's.png"),
  });
  const output = (await project.build(configOf())).clean();
  expect(isUnparsed(output)).toBe(true);
  const urls = runBundle(output).exported.default.match(/it[^.]+\.png/g);
  expect(urls).toEqual(["it's.png", "it%27s.png", "it's.png"]);
});

test("parser options for URLs still apply", async () => {
  const project = new Project(SOURCES);
  const output = await project.build(configOf({ rule: { parser: { url: "relative" } } }));
  expect(isUnparsed(output.clean())).toBe(false);
  expect(runBundle(output).exported.default).toContain('src="/out/a.png"');
});
