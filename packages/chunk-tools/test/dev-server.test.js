const fs = require("node:fs");
const webpack = require("webpack");
const { ChunkManifestPlugin } = require("@decant/chunk-tools");
const { Project, serveWithDevServer } = require("../../../e2e/support");

async function start(options, devMiddleware) {
  const project = new Project({ "a.js": "self.a = 1;", "b.js": "self.b = 1;" });
  const compiler = webpack(
    ["a", "b"].map((name) =>
      project.config({
        entry: { [name]: `./${name}.js` },
        output: { filename: "[name].[contenthash].js", publicPath: "/" },
        infrastructureLogging: { level: "none" },
        plugins: [new ChunkManifestPlugin(options)],
      }),
    ),
  );
  const url = await serveWithDevServer(compiler, {
    devMiddleware: { stats: false, ...devMiddleware },
  });
  const get = async (name) => (await fetch(url + name)).text();
  return { project, get, read: () => fs.readFileSync(project.path("dist/chunks.json"), "utf8") };
}

test("writeToDisk keeps the manifest of two configs on disk, and nothing else", async () => {
  const { project, get, read } = await start({ writeToDisk: true });
  const first = await get("chunks.json");
  expect(read()).toBe(first);
  expect(fs.readdirSync(project.path("dist"))).toEqual(["chunks.json"]);

  project.write({ "a.js": "self.a = 'edited';" });
  const scriptOf = (name) => get(JSON.parse(read()).entries[name].js[0]);
  while (!(await scriptOf("a")).includes("edited")) await new Promise(setImmediate);
  expect(await scriptOf("b")).toContain("self.b = 1");
});

test("without it the disk is left alone", async () => {
  const { project, get } = await start();
  expect(Object.keys(JSON.parse(await get("chunks.json")).entries)).toEqual(["a", "b"]);
  expect(fs.existsSync(project.path("dist"))).toBe(false);
});

test.each([true, (file) => file.endsWith(".json")])(
  "the server's own writeToDisk still writes it: %p",
  async (writeToDisk) => {
    const { get, read } = await start({}, { writeToDisk });
    expect(await get("chunks.json")).toBe(read());
  },
);
