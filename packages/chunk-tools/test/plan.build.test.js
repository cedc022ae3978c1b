const fs = require("node:fs");
const { ChunkPlanPlugin } = require("@decant/chunk-tools");
const { Project } = require("../../../e2e/support");
const {
  build,
  classesIn,
  configure,
  CSS_PLUGINS,
  labelsIn,
  logs,
  pageFor,
  withCss,
} = require("./support");

const plan = (...chunks) => [new ChunkPlanPlugin({ chunks })];

const app = {
  "app.js": logs("app", "./lib/url.js", "jquery", "backbone"),
  "lib/url.js": logs("url"),
  "node_modules/jquery/index.js": logs("jquery"),
  "node_modules/backbone/index.js": logs("backbone"),
};

test.each([
  ["path", { path: "node_modules" }],
  ["several paths", { path: ["./node_modules/jquery/", "node_modules/backbone/index.js"] }],
  ["string", { test: "node_modules/" }],
  ["RegExp with state", { test: /node_modules/g }],
  ["function", { test: (file, module) => file === module.resource && file.endsWith("index.js") }],
])("a vendor chunk by %s, as in path-chunk and split-by-path", async (_, rule) => {
  const output = await build(app, {
    entry: { app: "./app.js" },
    output: { filename: "[name]-[chunkhash].js" },
    plugins: plan({ name: "vendor", ...rule }),
  });
  expect(output.clean().names).toHaveLength(2);
  expect(labelsIn(output, /^vendor-/)).toEqual(["backbone", "jquery"]);
  expect(labelsIn(output, /^app-/)).toEqual(["app", "url"]);
  expect(await pageFor(output).load(/^vendor/, /^app/)).toEqual([
    "url",
    "jquery",
    "backbone",
    "app",
  ]);
});

test("the example of shared-chunks: rules in order, chosen entries and minChunks", async () => {
  const output = await build(
    {
      "foo.js": logs("foo", "./components/button.js", "./features/cart.js", "./features/own.js"),
      "bar.js": logs("bar", "./features/cart.js"),
      "other.js": logs("other", "./vendor/dom.js", "./features/own.js"),
      "components/button.js": logs("button", "../vendor/dom.js", "./vendor/icons.js"),
      "components/vendor/icons.js": logs("icons"),
      "features/cart.js": logs("cart"),
      "features/own.js": logs("own"),
      "vendor/dom.js": logs("dom"),
    },
    {
      mode: "production",
      entry: { foo: "./foo.js", bar: "./bar.js", other: "./other.js" },
      plugins: plan(
        { name: "vendor", entries: ["foo", "bar"], test: /vendor/ },
        { name: "components", entries: ["foo", "bar"], test: /components/ },
        { name: "shared", entries: ["foo", "bar"], test: /features/, minChunks: 2 },
      ),
    },
  );
  expect(Object.fromEntries(output.clean().names.map((n) => [n, labelsIn(output, n)]))).toEqual({
    "vendor.js": ["dom", "icons"],
    "components.js": ["button"],
    "shared.js": ["cart"],
    "foo.js": ["foo", "own"],
    "bar.js": ["bar"],
    "other.js": ["dom", "other", "own"],
  });
  const foo = await pageFor(output).load("vendor.js", "components.js", "shared.js", "foo.js");
  expect(foo).toEqual(["dom", "icons", "button", "cart", "own", "foo"]);
  expect(await pageFor(output).load("shared.js", "bar.js")).toEqual(["cart", "bar"]);
  expect(await pageFor(output).load("other.js")).toEqual(["dom", "own", "other"]);
});

test("paths match whole segments, may be absolute or linked, and yield to ignore", async () => {
  const project = new Project({
    "src/index.js": logs("main", "./v/a.js", "./v/keep/b.js", "./v/keep2.js", "./v2/c.js", "pkg"),
    "src/v/a.js": logs("a"),
    "src/v/keep/b.js": logs("b"),
    "src/v/keep2.js": logs("keep2"),
    "src/v2/c.js": logs("c"),
    "node_modules/.store/pkg/index.js": logs("pkg"),
  });
  fs.symlinkSync(
    project.path("node_modules/.store/pkg"),
    project.path("node_modules/pkg"),
    "junction",
  );
  const plugins = plan(
    { name: "v", path: project.path("src/v"), ignore: "src/v/keep", filename: "lib/v.bundle.js" },
    { name: "v", path: "node_modules/pkg" },
  );
  const output = (await project.build(configure({ plugins }))).clean();
  expect(labelsIn(output, "lib/v.bundle.js")).toEqual(["a", "keep2", "pkg"]);
  expect(labelsIn(output, "main.js")).toEqual(["b", "c", "main"]);
});

test("what a rule leaves in other entries goes on to the next rule", async () => {
  const output = await build(
    { "a.js": logs("a", "./lib/x.js"), "lib/x.js": logs("x") },
    {
      entry: { admin: "./a.js", shop: "./a.js", embed: "./a.js" },
      plugins: plan(
        { name: "tools", path: "lib", entries: "admin" },
        { name: "vendor", path: "lib", ignoreEntries: "embed" },
      ),
    },
  );
  expect(await pageFor(output.clean()).load("tools.js", "admin.js")).toEqual(["x", "a"]);
  expect(await pageFor(output).load("vendor.js", "shop.js")).toEqual(["x", "a"]);
  expect(await pageFor(output).load("embed.js")).toEqual(["x", "a"]);
  expect(labelsIn(output, "shop.js")).toEqual(["a"]);
});

test("a rule takes from lazy chunks, and leaves workers whole", async () => {
  const output = await build(
    {
      "src/index.js": `import(/* webpackChunkName: "lazy" */ "./lazy.js");
        new Worker(/* webpackChunkName: "worker" */ new URL("./worker.js", import.meta.url));`,
      "src/lazy.js": logs("lazy", "pkg"),
      "src/worker.js": logs("worker", "pkg"),
      "node_modules/pkg/index.js": logs("pkg"),
    },
    { plugins: plan({ name: "vendor", path: "node_modules" }) },
  );
  expect(labelsIn(output.clean(), "vendor.js")).toEqual(["pkg"]);
  expect(labelsIn(output, "lazy.js")).toEqual(["lazy"]);
  expect(labelsIn(output, "worker.js")).toEqual(["pkg", "worker"]);
});

test.each([
  ["is off", false, []],
  ["takes all", { chunks: "all", minSize: 0 }, []],
  [
    "has groups of its own",
    {
      cacheGroups: {
        jquery: { test: /jquery/, name: "jquery", chunks: "all", enforce: true },
        rest: () => ({
          test: /./,
          name: "rest",
          chunks: (chunk) => chunk.name !== "app",
          enforce: true,
        }),
        url: { test: /url\.js/, name: "url", chunks: "initial", enforce: true },
      },
    },
    ["url.js"],
  ],
])("the plan holds when the config's splitChunks %s", async (_, splitChunks, more) => {
  const output = await build(app, {
    entry: { app: "./app.js" },
    optimization: { splitChunks },
    plugins: plan({ name: "vendor", path: "node_modules" }),
  });
  expect(output.clean().names).toEqual(["app.js", ...more, "vendor.js"]);
  expect(labelsIn(output, "vendor.js")).toEqual(["backbone", "jquery"]);
});

test("an unknown entry is an error, and a rule that matches nothing a warning", async () => {
  const chunks = [
    { name: "first", path: "node_modules" },
    { name: "shadowed", path: "node_modules/jquery" },
    { name: "typo", entries: ["ap"], ignoreEntries: "admin" },
  ];
  const output = await build(app, {
    entry: { app: "./app.js" },
    plugins: [new ChunkPlanPlugin({ chunks, cascade: ["app", "next"] })],
  });
  expect(output.errors.toSorted()).toEqual([
    expect.stringMatching(/DECANT_ENTRY_UNKNOWN.*`cascade`.*"next"[^]*\n {2}app/),
    expect.stringMatching(/rule "typo" \(chunks\[2]\).*"admin"/),
    expect.stringMatching(/rule "typo" \(chunks\[2]\).*"ap"/),
  ]);
  expect(output.warnings).toEqual([expect.stringMatching(/DECANT_CHUNK_RULE_UNUSED.*"shadowed"/)]);
});

test.each(CSS_PLUGINS)("stylesheets from %s follow the rules, in watch mode too", async (name) => {
  const project = new Project({
    "src/index.js": logs("main", "pkg/a.css", "./own.css"),
    "src/own.css": ".own { color: red }",
    "node_modules/pkg/a.css": ".a { color: blue }",
    "node_modules/pkg/b.css": ".b { color: green }",
  });
  const plugins = plan({ name: "vendor", path: "node_modules" });
  const { first, edit } = await project.watch(configure(withCss(name, { plugins })));
  expect(classesIn(first.clean(), "vendor.css")).toEqual(["a"]);
  const second = await edit({
    "src/index.js": logs("main", "pkg/b.css", "pkg/a.css", "./own.css"),
  });
  expect(classesIn(second.clean(), "vendor.css")).toEqual(["b", "a"]);
  expect(classesIn(second, "main.css")).toEqual(["own"]);
});

test.each(["production", "none"])(
  "with `runtime`, vendor hashes outlast edits in mode %s",
  async (mode) => {
    const project = new Project({
      "src/index.js": logs("main", "pkg"),
      "node_modules/pkg/index.js": logs("pkg", "./a.css"),
      "node_modules/pkg/a.css": ".a { color: blue }",
    });
    const chunks = [{ name: "vendor", path: "node_modules" }];
    const run = () => {
      const plugins = [new ChunkPlanPlugin({ chunks, runtime: "manifest" })];
      const config = { mode, output: { filename: "[name].[contenthash].js" }, plugins };
      return project.build(
        configure(withCss(CSS_PLUGINS[0], config, { filename: "[name].[contenthash].css" })),
      );
    };
    const before = (await run()).clean();
    project.write({
      "src/index.js": `${logs("main", "./added.js", "pkg")} self.later = () => import("./lazy.js");`,
      "src/added.js": logs("added"),
      "src/lazy.js": logs("lazy"),
    });
    const after = (await run()).clean();
    for (const file of [/^vendor.*js$/, /^vendor.*css$/])
      expect(after.name(file)).toBe(before.name(file));
    for (const file of [/^main/, /^manifest/]) expect(after.name(file)).not.toBe(before.name(file));
    expect(await pageFor(after).load(/^manifest/, /^vendor.*js$/, /^main/)).toEqual([
      "added",
      "pkg",
      "main",
    ]);
  },
);
