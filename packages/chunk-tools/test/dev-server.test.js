const { execFile } = require("node:child_process");
const fs = require("node:fs");
const { promisify } = require("node:util");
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

// In a process of its own, since jest cannot load that version.
test.each([true, false])("so does that of version 6, with the plugin's set to %p", async (own) => {
  const project = new Project({ "src/index.js": "" });
  const script = `import("webpack-dev-server-6").then(async ({ default: Server }) => {
    const { ChunkManifestPlugin } = require("@decant/chunk-tools");
    const plugins = [new ChunkManifestPlugin({ writeToDisk: ${own} })];
    const compiler = require("webpack")({ ...${JSON.stringify(project.config({}))}, plugins });
    compiler.hooks.afterDone.tap("test", () => process.exit());
    const devMiddleware = { writeToDisk: (file) => file.includes("chunks") };
    await new Server({ host: "127.0.0.1", port: 0, static: false, devMiddleware }, compiler).start();
  })`;
  await promisify(execFile)(process.execPath, ["-e", script]);
  expect(fs.readdirSync(project.path("dist"))).toEqual(["chunks.json"]);
  expect(require(project.path("dist/chunks.json")).entries.main.js).toEqual(["main.js"]);
});
