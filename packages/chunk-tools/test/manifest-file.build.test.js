// How chunks.json gets to the disk, and what happens when several configs write it.
const fs = require("node:fs");
const { promisify } = require("node:util");
const webpack = require("webpack");
const { ChunkManifestPlugin } = require("@decant/chunk-tools");
const { ChunkCollector } = require("@decant/chunk-tools/server");
const { onCleanup, Output, Project } = require("../../../e2e/support");

const FILES = {
  "a.js": 'import(/* webpackChunkName: "lazy-a" */ "./lazy.js");',
  "b.js": 'import(/* webpackChunkName: "lazy-b" */ "./lazy.js");',
  "lazy.js": "self.lazy = 1;",
};
const LOST = /DECANT_MANIFEST_ENTRIES_LOST: chunks\.json /;

let project;
beforeEach(() => (project = new Project(FILES)));

function config(name, { output, ...more } = {}, options = {}) {
  return project.config({
    entry: { [name]: `./${name}.js` },
    output: { filename: "[name].[contenthash:8].js", publicPath: "/", ...output },
    plugins: [new ChunkManifestPlugin(options)],
    ...more,
  });
}

/** Builds over what is in the output folder. */
async function run(configs) {
  const stats = await promisify(webpack)(configs);
  return new Output(stats, project.path("dist"));
}

const onDisk = () => JSON.parse(fs.readFileSync(project.path("dist/chunks.json")));
const entries = () => Object.keys(onDisk().entries);

test("the manifest comes last, and a reader of the old one keeps all of it", async () => {
  const before = (await run(config("a"))).text("chunks.json");
  const reader = fs.openSync(project.path("dist/chunks.json"));
  onCleanup(() => fs.closeSync(reader));
  project.write({ "lazy.js": "self.lazy = 2;" });
  const written = [];
  const settings = config("a", { output: { clean: true } });
  settings.plugins.push(({ hooks }) =>
    hooks.assetEmitted.tap("test", (name) => written.push(name)),
  );
  const output = (await run(settings)).clean();
  expect(written.slice(2)).toEqual(["chunks.json"]);
  expect(output.names).toEqual(written.sort());
  expect(output.stats.toJson().assets.map(({ name }) => name)).toContain("chunks.json");
  expect(fs.readFileSync(reader, "utf8")).toBe(before);
  expect(output.text("chunks.json")).not.toBe(before);
});

test("a damaged file and the lock of a killed build are replaced, and a link stays", async () => {
  project.write({ "real.json": '{ "vers', "real.json.lock": "", "dist/other": "" });
  fs.utimesSync(project.path("real.json.lock"), 0, 0);
  fs.symlinkSync(project.path("real.json"), project.path("dist/chunks.json"));
  (await run(config("a"))).clean();
  expect(JSON.parse(fs.readFileSync(project.path("real.json"))).entries).toHaveProperty("a");
  expect(fs.existsSync(project.path("real.json.lock"))).toBe(false);
});

test.each([1, 2])("an array shares the file, with a parallelism of %i", async (parallelism) => {
  const build = () =>
    run(
      Object.assign([config("a"), config("b", { output: { publicPath: "/b/" } })], { parallelism }),
    );
  const first = (await build()).clean();
  const urlsOf = (name) =>
    new ChunkCollector(onDisk())
      .addEntry(name)
      .addChunksFrom(`./${name}.js`, 0)
      .flush()
      .match(/(?<=src=")[^.]+/g);
  expect(["a", "b"].flatMap(urlsOf)).toEqual(["/lazy-a", "/a", "/b/lazy-b", "/b/b"]);
  expect((await build()).clean().text("chunks.json")).toBe(first.text("chunks.json"));
});

test("separate runs share it if they have names, and each replaces only its own part", async () => {
  const both = { name: "one", entry: { a: "./a.js", more: "./lazy.js" } };
  const outputs = await Promise.all([run(config("a", both)), run(config("b", { name: "two" }))]);
  for (const output of outputs) output.clean();
  expect(entries()).toEqual(["a", "b", "more"]);
  (await run(config("a", { name: "one" }))).clean();
  expect(entries()).toEqual(["a", "b"]);
});

test("one config can gain and lose entries, and change its mode", async () => {
  await run(config("a"));
  (await run(config("a", { entry: { a: "./a.js", b: "./b.js" } }))).clean();
  (await run(config("a", { entry: { a: "./b.js" }, mode: "none" }))).clean();
  expect(entries()).toEqual(["a"]);
});

describe("an entry is never lost in silence", () => {
  test.each([
    ["no names", {}, "no `name`"],
    ["no names and one entry name", { entry: { a: "./b.js" } }, "no `name`"],
  ])("separate runs with %s", async (_, second, reason) => {
    await run(config("a"));
    const { warnings } = await run(config("b", second));
    expect(warnings).toEqual([expect.stringMatching(LOST)]);
    expect(warnings[0]).toContain(reason);
  });

  test.each([
    [{ entry: { a: "./b.js" } }, 'an entry "a"'],
    [{ entry: { a: "./a.js" }, output: { filename: "old-[name].js" } }, "the same name"],
    [{ output: { clean: true } }, "output.clean"],
    [{ output: { crossOriginLoading: "anonymous" } }, "crossOriginLoading"],
  ])("an array whose second config has %j", async (second, reason) => {
    const configs = Object.assign([config("a"), config("b", second)], { parallelism: 1 });
    const warning = (await run(configs)).warnings.at(-1);
    expect(warning).toMatch(LOST);
    expect(warning).toContain(reason);
  });

  test("configs whose entries come from plugins", async () => {
    const configs = ["a", "b"].map((name) => {
      const settings = config(name, { entry: {} });
      settings.plugins.push(new webpack.EntryPlugin(project.root, `./${name}.js`, name));
      return settings;
    });
    expect((await run(configs)).warnings).toEqual([expect.stringMatching(LOST)]);
  });

  test("nor is a split point", async () => {
    const second = { entry: { b: "./a.js" }, output: { chunkFilename: "b-[name].js" } };
    expect((await run([config("a"), config("b", second)])).warnings).toEqual([
      expect.stringMatching(/DECANT_MANIFEST_SPLITS_DIFFER.*chunks\.json.*\n {2}\.\/a\.js/),
    ]);
    expect(entries()).toEqual(["a", "b"]);
  });
});
