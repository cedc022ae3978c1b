const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { computedStyle, NODE_MODULES, Project } = require("../../../e2e/support");
const { GREEN, openApp } = require("./app-pages");
const { build, cssConfig } = require("./builds");

const LIBRARY = {
  "index.js": 'import "./x.css"; export const more = () => import("./more.js");',
  "more.js": 'import "./more.css"; export default 1;',
  "x.css": "p { color: green; background: url(a.svg) }",
  "more.css": "p { margin-left: 7px }",
  "a.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
};
const SETTINGS = {
  ...{ mode: "production", optimization: { minimize: true } },
  plugin: { library: true, filename: "css/[name].[contenthash:8].css" },
  output: { module: true, library: { type: "module" }, filename: "js/[name].js" },
};

const CONSUMERS = {
  webpack: async (project) =>
    (
      await project.build(cssConfig({ output: { html: true, htmlFilename: "index.html" } }))
    ).clean(),
  Vite: (project) => {
    project.write({
      "index.html": '<!doctype html><p></p><script type="module" src="index.js"></script>',
    });
    execFileSync(process.execPath, [path.join(NODE_MODULES, "vite/bin/vite.js"), "build"], {
      cwd: project.path(),
    });
    return { folder: project.path("dist") };
  },
};

test.each(Object.keys(CONSUMERS))("%s takes the styles of a library", async (consumer) => {
  const library = (await build(LIBRARY, SETTINGS)).clean();
  expect(library.text("js/main.js")).toMatch(/import ?"\.\.\/css\/main\.\w{8}\.css"/);
  expect(library.text("js/main.js")).not.toContain("createElement");

  const project = new Project({
    "index.js": 'import { more } from "lib"; self.more = more; document.body.innerHTML = "<p>";',
    "node_modules/lib/package.json": '{ "name": "lib", "type": "module", "main": "js/main.js" }',
  });
  fs.cpSync(library.folder, project.path("node_modules/lib"), { recursive: true });
  const page = await openApp(await CONSUMERS[consumer](project), "index.html");
  const styles = () =>
    Promise.all(["color", "margin-left"].map((name) => computedStyle(page, "p", name)));
  expect(await styles()).toEqual([GREEN, "0px"]);
  await page.evaluate(() => self.more().then(() => {}));
  expect(await styles()).toEqual([GREEN, "7px"]);
});

test("a chunk that has only CSS is imported by the script beside it", async () => {
  const cacheGroups = {
    styles: { type: "css/mini-extract", name: "styles", chunks: "all", enforce: true },
  };
  const output = await build(LIBRARY, {
    ...SETTINGS,
    optimization: { splitChunks: { cacheGroups } },
  });
  expect(output.clean().text("js/main.js")).toContain(`import"../${output.name(/styles.*css$/)}"`);
});

test("without `output.module` it is an error", async () => {
  const { errors } = await build(LIBRARY, { plugin: { library: true } });
  expect(errors).toEqual([expect.stringContaining("DECANT_CSS_LIBRARY_NOT_MODULE")]);
});
