const fs = require("node:fs");
const CssExtractPlugin = require("@decant/css-extract-plugin");
const { HtmlEntryPlugin } = require("@decant/html-loader");
const { Project } = require("../../../e2e/support");

const SITE = {
  "src/index.html": '<!doctype html><link rel="stylesheet" href="css/a.css"><img src="logo">',
  "src/other.html": '<!doctype html><link rel="stylesheet" href="css/b.css"><img src="b.png">',
  "src/css/a.css": "p { top: 0 }",
  "src/css/b.css": "p { background: url(../c.png) }",
  "src/logo.png": "png",
  "src/b.png": "b",
  "src/c.png": "c",
};

/** `resolved` gets each request that webpack resolves. */
function siteConfig(resolved = [], module = {}) {
  const noteRequests = (compiler) =>
    compiler.hooks.normalModuleFactory.tap("test", (factory) =>
      factory.hooks.afterResolve.tap("test", ({ request }) => void resolved.push(request)),
    );
  const rules = [
    { test: /\.html$/, loader: "@decant/html-loader" },
    { test: /\.css$/, loader: CssExtractPlugin.loader },
  ];
  return {
    entry: {},
    resolve: { extensions: [".svg", ".png", ".js"] },
    module: { rules, ...module },
    plugins: [new HtmlEntryPlugin({ pages: "src" }), new CssExtractPlugin(), noteRequests],
  };
}

test("a rebuild resolves only what an edit can affect, and equals a clean build", async () => {
  const project = new Project(SITE);
  const resolved = [];
  const watcher = await project.watch(siteConfig(resolved));
  const edit = async (changes) => {
    resolved.length = 0;
    const rebuilt = await watcher.edit(changes);
    const clean = await project.build({ ...siteConfig(), output: { path: project.path("clean") } });
    expect(rebuilt.errors).toEqual(clean.errors);
    if (clean.errors.length === 0) expect(rebuilt.files).toEqual(clean.files);
    return rebuilt;
  };

  await edit({ "src/css/a.css": "p { top: 1px }" });
  expect(String(resolved)).toContain("a.css");
  expect(String(resolved)).not.toMatch(/\.html|b\.css|b\.png/);
  await edit({ "src/c.png": "another", "src/b.png": "and another" });
  expect((await edit({ "src/logo.svg": "<svg/>" })).text("index.html")).toContain(".svg");
  expect((await edit({ "src/b.png": null, "src/c.png": null })).errors).toHaveLength(2);
  (await edit({ "src/b.png": "b", "src/c.png": "c" })).clean();
});

test("module.unsafeCache: false has every request resolved again", async () => {
  const resolved = [];
  const watcher = await new Project(SITE).watch(siteConfig(resolved, { unsafeCache: false }));
  resolved.length = 0;
  await watcher.edit({ "src/css/a.css": "p { top: 1px }" });
  expect(String(resolved)).toContain("b.png");
});

test("a rebuild makes a folder again that was removed since the last one", async () => {
  const project = new Project(SITE);
  const watcher = await project.watch(siteConfig());
  fs.rmSync(project.path("dist/css"), { recursive: true });
  const rebuilt = await watcher.edit({ "src/css/a.css": "p { top: 1px }" });
  expect(rebuilt.clean().text("css/a.css")).toContain("top: 1px");
});
