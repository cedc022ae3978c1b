const { createHash } = require("node:crypto");
const { ChunkManifestPlugin, ChunkPlanPlugin } = require("@decant/chunk-tools");
const { ChunkCollector } = require("@decant/chunk-tools/server");
const { Project } = require("../../../e2e/support");
const { build, configure, CSS_PLUGINS, json, logs, pageFor, withCss } = require("./support");

const lazy = (name, hint = "") => `import(/* webpackChunkName: "${name}"${hint} */ "./${name}.js")`;
const pages = (...names) => Object.fromEntries(names.map((name) => [`src/${name}.js`, logs(name)]));
const plugins = [new ChunkManifestPlugin()];
const manifestOf = (output) => json(output.clean(), "chunks.json");

const routes = {
  "src/index.js": 'import { routes } from "./routes.js"; self.routes = routes;',
  "src/routes.js": `export const routes = {
    home: () => import("./home"),
    contact: () => import("./contact"),
    article: () => Promise.all([import("./module1"), import("./module2")]),
  };`,
  ...pages("home", "contact", "module1", "module2"),
};

test.each(["development", "production"])("the example of content-chunks in %s", async (mode) => {
  const output = await build(routes, { mode, output: { filename: "[contenthash].js" }, plugins });
  const collector = new ChunkCollector(manifestOf(output));
  const expected = { home: ["home"], contact: ["contact"], article: ["module1", "module2"] };
  for (const [nth, [route, labels]] of Object.entries(expected).entries()) {
    const files = collector
      .reset()
      .addEntry("main")
      .addChunksFrom("./src/routes.js", nth)
      .getFiles();
    expect(files).toHaveLength(labels.length + 1);
    const page = pageFor(output);
    await page.load(...files);
    await page.window.routes[route]();
    expect(await page.load()).toEqual(labels);
  }
});

test.each(CSS_PLUGINS)("entries list their files in load order, with %s", async (name) => {
  const chunks = [{ name: "vendor", path: "node_modules" }];
  const output = await build(
    {
      "src/a.js": logs("a", "pkg", "./a.css"),
      "node_modules/pkg/index.js": logs("pkg", "./x.css"),
      "src/b.js": `import "./b.css"; ${lazy("page")};`,
      "src/page.js": logs("page", "./page.css"),
      "src/a.css": ".a { color: red }",
      "src/b.css": ".b { color: red }",
      "src/page.css": ".page { color: red }",
      "node_modules/pkg/x.css": ".x { color: red }",
    },
    withCss(name, {
      mode: "production",
      devtool: "source-map",
      entry: { b: "./src/b.js", a: "./src/a.js" },
      plugins: [...plugins, new ChunkPlanPlugin({ chunks, cascade: ["a", "b"], runtime: "run" })],
    }),
  );
  const { version, entries, modules, integrity } = manifestOf(output);
  expect([version, integrity]).toEqual([1, {}]);
  expect(entries.b.js).toEqual(["run.js", "vendor.js", "a.js", "b.js"]);
  expect(entries.b.css).toEqual(["vendor.css", "a.css", "b.css"]);
  expect(modules).toEqual({
    "./src/b.js": [
      { requests: ["./page.js"], js: ["page.js"], css: ["page.css"], preload: [], prefetch: [] },
    ],
  });
});

test("prefetch and preload files stand with what asks for them", async () => {
  const files = {
    "src/index.js": `${lazy("page")};\n${lazy("later", ", webpackPrefetch: 1")};
      ${lazy("next", ", webpackPrefetch: 2")};`,
    ...pages("later", "next", "chart"),
    "src/page.js": lazy("chart", ", webpackPreload: true"),
  };
  const { entries, modules } = manifestOf(await build(files, { plugins }));
  expect(entries.main).toEqual({
    js: ["main.js"],
    css: [],
    preload: [],
    prefetch: ["next.js", "later.js"],
  });
  expect(modules["./src/index.js"][0]).toMatchObject({ js: ["page.js"], preload: ["chart.js"] });
});

test("every kind of split point keeps its place, and a worker is none", async () => {
  const files = {
    "src/index.js": `import "./held.js";
      import("./held.js");
      new Worker(new URL("./worker.js", import.meta.url));
      require.ensure(["./old.js"], () => {
        ${lazy("inner")};
      }, "old");
      import(/* webpackChunkName: "[request]" */ \`./langs/\${self.lang}.js\`);`,
    ...pages("held", "worker", "old", "inner", "langs/en", "langs/fr"),
  };
  const manifest = manifestOf(await build(files, { mode: "production", plugins }));
  expect(Object.keys(manifest.modules)).toEqual(["./src/index.js"]);
  const filesOf = (nth) =>
    new ChunkCollector(manifest).addChunksFrom("./src/index.js", nth).getFiles();
  expect([0, 1, 2, 3].map(filesOf)).toEqual([
    [],
    ["old.js"],
    ["inner.js"],
    ["en-js.js", "fr-js.js"],
  ]);
  expect(["./old.js", "./langs/fr.js"].map(filesOf)).toEqual([["old.js"], ["fr-js.js"]]);
});

test("watch mode, with hot updates, gives the manifest of a clean build", async () => {
  const { HotModuleReplacementPlugin } = require("webpack");
  const project = new Project({ ...routes, ...pages("added") });
  const config = (folder) =>
    configure({
      optimization: { concatenateModules: true, usedExports: true },
      output: { path: project.path(folder) },
      plugins: [...plugins, new HotModuleReplacementPlugin()],
    });
  const { edit } = await project.watch(config("watched"));
  await edit({ "src/routes.js": `${lazy("added")};\n${routes["src/routes.js"]}` });
  const watched = await edit({ "src/home.js": logs("changed") });
  expect(watched.names).toContainEqual(expect.stringMatching(/hot-update\.js$/));
  expect(manifestOf(watched).modules["./src/routes.js"][0].js).toEqual(["added.js"]);
  expect(manifestOf(watched)).toEqual(manifestOf(await project.build(config("clean"))));
});

test("a build from the filesystem cache gives the same manifest", async () => {
  const project = new Project(routes);
  const cache = { type: "filesystem", cacheDirectory: project.path("cache") };
  const run = () => project.build(configure({ mode: "production", cache, plugins }));
  const cold = manifestOf(await run());
  expect(cold.modules["./src/routes.js"]).toHaveLength(3);
  expect(manifestOf(await run())).toEqual(cold);
});

test("the public path is settled, and `filename` moves the manifest", async () => {
  const output = await build(pages("index"), {
    output: { publicPath: "/v/[fullhash]/", filename: "[name].js?v=[contenthash:4]" },
    plugins: [new ChunkManifestPlugin({ filename: "meta/files.json" })],
  });
  const { publicPath, entries } = json(output, "meta/files.json");
  expect(publicPath).toBe(`/v/${output.stats.hash}/`);
  expect(entries.main.js).toEqual([expect.stringMatching(/^main\.js\?v=\w{4}$/)]);
});

test("with webpack-subresource-integrity, each file has the integrity of its bytes", async () => {
  const { SubresourceIntegrityPlugin } = require("webpack-subresource-integrity");
  const output = await build(
    { ...routes, "src/home.js": logs("home", "./home.css"), "src/home.css": ".a { color: red }" },
    withCss(CSS_PLUGINS[0], {
      mode: "production",
      output: { filename: "[contenthash].js", crossOriginLoading: "anonymous" },
      plugins: [...plugins, new SubresourceIntegrityPlugin({ hashFuncNames: ["sha384"] })],
    }),
  );
  const hashes = output.names
    .filter((name) => name !== "chunks.json")
    .map((name) => [
      name,
      `sha384-${createHash("sha384").update(output.files[name]).digest("base64")}`,
    ]);
  expect(manifestOf(output)).toMatchObject({
    crossOrigin: "anonymous",
    integrity: Object.fromEntries(hashes),
  });
});

test("a request brings only its own files, whatever shares its line", async () => {
  const byExpression = (template, comment = 'webpackChunkName: "[request]"') =>
    `import(/* ${comment} */ \`${template}\`)`;
  const files = {
    "src/index.js": `${lazy("a")}; ${lazy("b")}; ${byExpression("./langs/${self.x}.js")};
      ${byExpression("./icons/${self.x}.js?raw#top")};
      ${byExpression("./once/${self.x}.js?q", 'webpackChunkName: "once", webpackMode: "lazy-once"')};`,
    ...pages("a", "b", "langs/en", "langs/fr", "icons/up", "icons/down", "once/one"),
  };
  const manifest = manifestOf(await build(files, { plugins }));
  const filesOf = (nth) =>
    new ChunkCollector(manifest).addChunksFrom("./src/index.js", nth).getFiles().join(" ");
  expect(["./a.js", "./b.js", "./langs/fr.js", 0].map(filesOf)).toEqual([
    "a.js",
    "b.js",
    "fr-js.js",
    "a.js b.js en-js.js fr-js.js",
  ]);
  expect(["./icons/up.js?raw#top", "./once/one.js?q"].map(filesOf)).toEqual([
    "up-js.js",
    "once.js",
  ]);
});

test("an entry's own public path goes before its files and its lazy chunks", async () => {
  const output = await build(
    {
      "src/index.js": `${lazy("page")};`,
      "src/more.js": `${lazy("extra")};`,
      ...pages("page", "extra"),
    },
    {
      entry: {
        site: "./src/index.js",
        admin: { import: "./src/index.js", publicPath: "/admin/[fullhash]/" },
        more: { import: "./src/more.js", dependOn: "admin" },
      },
      plugins,
    },
  );
  const urlsOf = (entry, module, options) =>
    new ChunkCollector(manifestOf(output), options)
      .addChunksFrom(module, 0)
      .addEntry(entry)
      .getScriptTags()
      .replaceAll(output.stats.hash, "hash")
      .match(/(?<=src=")[^"]+/g);
  const under = (prefix, ...names) => names.map((name) => `${prefix}${name}.js`);
  expect(urlsOf("site", "./src/index.js")).toEqual(under("/", "page", "site"));
  expect(urlsOf("admin", "./src/index.js")).toEqual(under("/admin/hash/", "page", "admin"));
  expect(urlsOf("more", "./src/more.js")).toEqual(under("/admin/hash/", "extra", "admin", "more"));
  expect(urlsOf("more", "./src/index.js")).toEqual(under("/admin/hash/", "page", "admin", "more"));
  expect(urlsOf("admin", "./src/index.js", { publicPath: "/cdn/" })).toEqual(
    under("/cdn/", "page", "admin"),
  );
});
