const CssExtractPlugin = require("@decant/css-extract-plugin");
const { Project } = require("../../../e2e/support");

test("a rebuild resolves a URL again only if its file has changed, and sees new and lost sheets", async () => {
  const project = new Project({
    "index.js": 'import "./a"; require("./b.css");',
    "a.css": "a { background: url(a.png) }",
    "b.css": "b { top: 0 }",
    "a.png": "png",
  });
  const resolved = [];
  const noteRequests = (compiler) =>
    compiler.hooks.normalModuleFactory.tap("test", (factory) =>
      factory.hooks.afterResolve.tap("test", ({ request }) => void resolved.push(request)),
    );
  const watcher = await project.watch({
    entry: "./index.js",
    resolve: { extensions: [".pcss", ".css"] },
    module: { rules: [{ test: /\.p?css$/, loader: CssExtractPlugin.loader }] },
    plugins: [new CssExtractPlugin(), noteRequests],
  });

  resolved.length = 0;
  const edited = await watcher.edit({ "b.css": "b { top: 1px }" });
  expect(resolved).toContain("./b.css");
  expect(resolved.join()).not.toContain("a.png");
  expect(edited.clean().text("main.css")).toMatch(/url\(\w+\.png\)[^]*top: 1px/);

  const renamed = await watcher.edit({ "a.png": "another" });
  expect(renamed.name(/\.png$/)).not.toBe(edited.name(/\.png$/));
  expect(renamed.text("main.css")).toContain(renamed.name(/\.png$/));

  const shadowed = await watcher.edit({ "a.pcss": "a { top: 2px }" });
  expect(shadowed.clean().text("main.css")).toContain("top: 2px");
  const { errors } = await watcher.edit({ "b.css": null });
  expect(errors).toEqual([expect.stringContaining("Can't resolve './b.css'")]);
});
