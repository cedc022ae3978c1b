const { ChunkPlanPlugin } = require("@decant/chunk-tools");
const { build, classesIn, CSS_PLUGINS, labelsIn, logs, pageFor, withCss } = require("./support");

const entry = { c: "./c.js", a: "./a.js", b: "./b.js" };
const cascade = ["a", "b", "c"];
const NEEDS = { a: [1, 3, 4], b: [1, 2, 3, 5], c: [1, 3, 4, 5] };

function filesWith(extension, contentOf) {
  const files = {};
  for (const [name, needs] of Object.entries(NEEDS)) {
    files[`${name}.js`] = logs(name, ...needs.map((n) => `./dep${n}.${extension}`));
    for (const n of needs) files[`dep${n}.${extension}`] = contentOf(`dep${n}`);
  }
  return files;
}

test.each([
  ["in development", {}],
  ["in production", { mode: "production" }],
  ["with entries from a function", { entry: async () => entry }],
  [
    "over the config's own splitting",
    {
      optimization: {
        runtimeChunk: true,
        splitChunks: { chunks: "all", minSize: 0, cacheGroups: { deps: { test: /dep/ } } },
      },
    },
  ],
])("the example of cascade-optimizer %s", async (_, config) => {
  const plugins = [new ChunkPlanPlugin({ cascade })];
  const output = await build(filesWith("js", logs), { entry, plugins, ...config });
  expect(output.clean().names).toEqual(["a.js", "b.js", "c.js"]);
  expect(output.names.map((name) => labelsIn(output, name))).toEqual([
    ["a", "dep1", "dep3", "dep4"],
    ["b", "dep2", "dep5"],
    ["c"],
  ]);
  const page = pageFor(output);
  expect(await page.load("a.js")).toEqual(["dep1", "dep3", "dep4", "a"]);
  expect(await page.load("b.js")).toEqual(["dep2", "dep5", "b"]);
  expect(await page.load("c.js")).toEqual(["c"]);
});

test("an early entry keeps the exports that only a later one uses", async () => {
  const output = await build(
    {
      "a.js": 'import { one } from "./dep.js"; log(one);',
      "b.js": logs("b"),
      "c.js": 'import { two } from "./dep.js"; log(two);',
      "dep.js": 'export const one = "<one>", two = ["<two>"].join();',
    },
    { mode: "production", entry, plugins: [new ChunkPlanPlugin({ cascade })] },
  );
  expect(await pageFor(output.clean()).load("a.js", "b.js", "c.js")).toEqual(["one", "b", "two"]);
});

test("`runtime` takes the runtime out of the first entry, and other entries stand alone", async () => {
  const plugins = [new ChunkPlanPlugin({ cascade: ["a", "b"], runtime: "manifest" })];
  const output = (await build(filesWith("js", logs), { entry, plugins })).clean();
  const page = pageFor(output);
  expect(await page.load("a.js")).toEqual([]);
  expect(await page.load("manifest.js")).toEqual(["dep1", "dep3", "dep4", "a"]);
  expect(await pageFor(output).load("manifest.js", "c.js")).toHaveLength(5);
});

test.each(CSS_PLUGINS)("stylesheets from %s cascade too", async (name) => {
  const output = await build(
    filesWith("css", (label) => `.${label} { color: red }\n`),
    withCss(name, { entry, plugins: [new ChunkPlanPlugin({ cascade })] }),
  );
  expect(output.clean().names).toEqual(["a.css", "a.js", "b.css", "b.js", "c.js"]);
  expect(classesIn(output, "a.css")).toEqual(["dep1", "dep3", "dep4"]);
  expect(classesIn(output, "b.css")).toEqual(["dep2", "dep5"]);
});
