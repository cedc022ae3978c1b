const path = require("node:path");
const { Project } = require("./support");
const { AgedProject } = require("./support/aged-project");

const FILES = {
  "a/site/page.html": '<img src="../../i.svg"><img src="own.svg">',
  "a/site/aliased.html": '<img src="~far/i.svg"><img src="own.svg">',
  "a/site/sheet.css": "a { b: url(../../i.svg) url(own.svg) }",
  "a/site/own.svg": "own",
  "i.svg": "first",
};

const HTML = { test: /\.html$/, loader: "@decant/html-loader" };
const SVG = { test: /\.svg$/, type: "asset/resource" };
const CSS = { test: /\.css$/, loader: require("@decant/css-extract-plugin").loader };
const AS_FILE = { type: "asset/resource", generator: { filename: "text[ext]" } };

const BY_OUTPUT = { output: { assetModuleFilename: "[path][name][ext]" } };

function configOf(project, entry, rule, { output, generator, rules = [] }) {
  return {
    context: project.path("a/site"),
    entry,
    output: { path: project.path("out/deep/dist"), publicPath: "/", ...output },
    module: { rules: [rule, ...rules], generator },
    resolve: { alias: { far: project.root } },
  };
}

function expectContained(output) {
  const written = Object.keys(output.clean().stats.compilation.assets);
  expect(written.map((name) => path.posix.normalize(name)).sort()).toEqual(output.names);
  expect(output.names).toEqual(expect.arrayContaining(["_/_/i.svg", "own.svg"]));
}

describe.each([
  ["a page as a string", "./page.html", HTML],
  ["a page with an alias", "./aliased.html", HTML],
  ["a page as a file", "./page.html", { ...HTML, ...AS_FILE }],
  ["a sheet as a string", "./sheet.css", { ...CSS, options: { exportType: "text" } }],
  ["a sheet as a file", "./sheet.css", { ...CSS, ...AS_FILE }],
])("with no plugin, %s", (_, entry, rule) => {
  test("puts no file outside output.path, in a clean build or from the cache", async () => {
    const script = `console.log(require("${entry}"));`;
    const project = new AgedProject({ ...FILES, "a/site/main.js": script });
    const config = { ...configOf(project, "./main.js", rule, BY_OUTPUT), cache: true };
    const watcher = await project.watch(config);
    const rebuilt = await watcher.edit({ "a/site/main.js": `${script} console.log("edited");` });
    expect(rebuilt.text("main.js")).toContain("edited");
    for (const output of [watcher.first, rebuilt]) {
      expectContained(output);
      expect(Object.values(output.files).join()).toMatch(/["(]\/?_\/_\/i\.svg/);
    }
  });
});

test.each([
  ["a function", { output: { assetModuleFilename: ({ filename }) => filename } }],
  ["module.generator", { generator: { "asset/resource": { filename: "[file]" } } }],
  ["a nested rule", { rules: [{ oneOf: [{ ...SVG, generator: { filename: "[file]" } }] }] }],
  ["outputPath", { rules: [{ ...SVG, generator: { outputPath: "[path]", filename: "[base]" } }] }],
])("a name that %s takes from the path stays inside", async (_, naming) => {
  const project = new Project(FILES);
  expectContained(await project.build(configOf(project, "./page.html", HTML, naming)));
});

test("a page stays in the cache where no name can lead out", async () => {
  const project = new Project({ ...FILES, "a/site/near.html": '<img src="own.svg">' });
  const isCached = async (entry, naming) => {
    const { stats } = await project.build(configOf(project, entry, HTML, naming));
    const page = [...stats.compilation.modules].find(({ rawRequest }) => rawRequest === entry);
    return page.buildInfo.cacheable;
  };
  expect(await isCached("./page.html", {})).toBe(true);
  expect(await isCached("./near.html", BY_OUTPUT)).toBe(true);
});

test.each([
  ["../img/[name][ext]", "../img/i.svg"],
  ["../../[name][ext]", "../../i.svg"],
  [() => "../img/[name][ext]", "../img/i.svg"],
  ["../img/[path][name][ext]", "../img/_/_/i.svg"],
  [({ filename }) => `../img/${path.posix.dirname(filename)}/[name][ext]`, "../img/_/_/i.svg"],
])("the way up that %s itself takes stands", async (assetModuleFilename, name) => {
  const project = new Project({ ...FILES, "a/site/main.js": 'import "./page.html";' });
  const CssExtractPlugin = require("@decant/css-extract-plugin");
  const config = configOf(project, "./main.js", HTML, { output: { assetModuleFilename } });
  for (const plugins of [[], [new CssExtractPlugin()]]) {
    const { stats, errors } = await project.build({ ...config, plugins });
    expect(errors).toEqual([]);
    expect(Object.keys(stats.compilation.assets)).toContain(name);
  }
});
