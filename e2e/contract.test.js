// npm may give each of Decant's packages its own copy of @decant/core.
const fs = require("node:fs");
const path = require("node:path");
const { HtmlEntryPlugin } = require("@decant/html-loader");
const { computedStyle, NODE_MODULES, openPage, Project, serve } = require("./support");

const SITE = {
  "src/index.html":
    '<!doctype html><link rel="stylesheet" href="page.css"><p></p><script type="module" src="app.js"></script>',
  "src/page.css": "body { background: url(a.svg) }",
  "src/a.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
  "src/app.js": 'self.loaded = import("./one.js").then(() => import("./two.js"));',
  "src/one.js": 'import "./base.css"; import "./over.css";',
  "src/two.js": 'import "./base.css";',
  "src/base.css": "p { color: rgb(255, 0, 0) }",
  "src/over.css": "p { color: rgb(0, 128, 0) }",
};

/** Builds the site with a copy of the CSS plugin that has a copy of core, which `edit` may change. */
function buildWithTwoCopies(edit) {
  const project = new Project(SITE);
  fs.symlinkSync(NODE_MODULES, project.path("node_modules"), "junction");
  const copy = (name, target) => {
    for (const part of ["package.json", "dist"])
      fs.cpSync(path.join(__dirname, "../packages", name, part), path.join(target, part), {
        recursive: true,
      });
  };
  const core = project.path("plugin/node_modules/@decant/core");
  copy("css-extract-plugin", project.path("plugin"));
  copy("core", core);
  edit?.(core);
  const CssExtractPlugin = require(project.path("plugin"));
  const rules = [
    { test: /\.html$/, loader: "@decant/html-loader" },
    { test: /\.css$/, loader: CssExtractPlugin.loader },
  ];
  const plugins = [new HtmlEntryPlugin({ pages: "src" }), new CssExtractPlugin()];
  return project.build({ mode: "production", entry: {}, module: { rules }, plugins });
}

test("with two copies of core, CSS has its hashes and its exact order", async () => {
  const output = (await buildWithTwoCopies()).clean();
  const unhashed = output.names.filter((name) => !/\.[\da-f]{8}\.\w+$/.test(name));
  expect(unhashed).toEqual(["index.html"]);
  const page = await openPage((await serve(output.folder)).url);
  await page.evaluate(() => self.loaded.then(() => {}));
  expect(await computedStyle(page, "p", "color")).toBe("rgb(0, 128, 0)");
  expect(page.failures.filter((url) => !url.endsWith("favicon.ico"))).toEqual([]);
});

test("a copy with another version of the contract stops the build, and is named", async () => {
  const build = buildWithTwoCopies((core) => {
    const file = path.join(core, "dist/contract/contract.js");
    fs.appendFileSync(file, "\nexports.CONTRACT_VERSION++;");
  });
  await expect(build).rejects.toThrow(/DECANT_VERSIONS_DIFFER.*plugin.node_modules.@decant.core/);
});

test("so does an HtmlEntryPlugin of a release that has no contract", async () => {
  const CssExtractPlugin = require("@decant/css-extract-plugin");
  // The taps that those releases make.
  const earlier = ({ hooks }) => {
    hooks.compilation.tap("DecantUrlAssets", () => {});
    hooks.make.tap("HtmlEntryPlugin", () => {});
  };
  const build = new Project().build({ entry: {}, plugins: [new CssExtractPlugin(), earlier] });
  await expect(build).rejects.toThrow(/DECANT_VERSIONS_DIFFER.*an earlier release/);
});
