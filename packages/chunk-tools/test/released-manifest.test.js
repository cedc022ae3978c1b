const { promisify } = require("node:util");
const webpack = require("webpack");
const { ChunkManifestPlugin } = require("@decant/chunk-tools");
const { ChunkCollector } = require("@decant/chunk-tools/server");
const { Project } = require("../../../e2e/support");
// Written by release 0.1.0 (commit 65d9340). Never regenerate it: servers still hold such files.
const manifest = require("./fixtures/chunks-0.1.0.json");

const ROUTES = "./src/routes.js";

test("a chunks.json of release 0.1.0 gives the tags that it gave then", () => {
  const chunks = new ChunkCollector(manifest).addEntry("main").addChunksFrom(ROUTES, "./home.js");
  expect(chunks.getLinkTags().split("\n")).toEqual([
    '<link rel="stylesheet" href="/static/main.css">',
    '<link rel="stylesheet" href="/static/home.css">',
  ]);
  expect(chunks.getScriptTags().split("\n")).toEqual([
    '<script defer src="/static/home.js"></script>',
    '<script defer src="/static/main.js"></script>',
  ]);
  expect(chunks.reset().addEntry("main").getLinkTags()).toContain(
    '<link rel="prefetch" as="script" href="/static/home.js">',
  );
});

test.each([
  [1, ["a.js", "b.js"]],
  // That release listed only the files of the whole line.
  ["./a.js", ["a.js", "b.js"]],
  [2, ["en-js.js", "fr-js.js"]],
  ["./langs/fr.js", ["fr-js.js"]],
])("its split point %j is still found", (split, files) => {
  expect(new ChunkCollector(manifest).addChunksFrom(ROUTES, split).getFiles()).toEqual(files);
});

test("a build replaces that file, and warns only if an entry of it is lost", async () => {
  const warningsFor = async (name) => {
    const project = new Project({ "a.js": "", "dist/chunks.json": JSON.stringify(manifest) });
    const config = { entry: { [name]: "./a.js" }, plugins: [new ChunkManifestPlugin()] };
    return (await promisify(webpack)(project.config(config))).compilation.warnings;
  };
  expect(await warningsFor("main")).toEqual([]);
  expect(await warningsFor("other")).toMatchObject([{ code: "DECANT_MANIFEST_ENTRIES_LOST" }]);
});
