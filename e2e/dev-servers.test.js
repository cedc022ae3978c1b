// Each version of webpack-dev-server, started in each way, in a process of its own.
const { spawn } = require("node:child_process");
const fs = require("node:fs");
const { NODE_MODULES, onCleanup, openPage, Project } = require("./support");

jest.setTimeout(120_000);

const CONFIG = `const fs = require("fs");
const { HtmlEntryPlugin } = require("@decant/html-loader");
const CssExtractPlugin = require("@decant/css-extract-plugin");
// While the file "hold" exists, no rebuild starts. So what shows then came by an early update.
const hold = ({ hooks }) => hooks.watchRun.tapPromise({ name: "hold", stage: 10 }, async () => {
  while (fs.existsSync("hold")) await new Promise((resolve) => setTimeout(resolve, 20));
});
module.exports = {
  mode: "development",
  entry: "./index.html",
  module: { rules: [{ test: /\\.css$/, loader: CssExtractPlugin.loader }] },
  plugins: [new HtmlEntryPlugin(), new CssExtractPlugin(), hold],
  devServer: {
    host: "127.0.0.1",
    port: 0,
    static: false,
    client: { webSocketURL: "auto://0.0.0.0:0/ws" },
    onListening: ({ server }) => console.log("PORT " + server.address().port),
    ...JSON.parse(process.env.MORE),
  },
};`;

const START = `const { devServer, ...config } = require("./webpack.config.js");
  new Server(devServer, require("webpack")(config)).start();`;

const WAYS = {
  "webpack serve": () => [require.resolve("webpack-cli/bin/cli.js"), "serve"],
  "a CommonJS script": (name) => ["-e", `const Server = require("${name}"); ${START}`],
  "an ES module": (name) => ["-e", `import("${name}").then(({ default: Server }) => { ${START} })`],
};

const pageWith = (text) => `<!doctype html><link rel="stylesheet" href="a.css"><p>${text}</p>`;

async function start(name, way, more = {}) {
  const project = new Project({
    ...{ "webpack.config.js": CONFIG, "index.html": pageWith("old") },
    "a.css": "p { top: 1px }",
  });
  fs.symlinkSync(NODE_MODULES, project.path("node_modules"), "junction");
  const env = { ...process.env, WEBPACK_DEV_SERVER_PACKAGE: name, MORE: JSON.stringify(more) };
  const child = spawn(process.execPath, WAYS[way](name), { cwd: project.root, env });
  onCleanup(() => child.kill("SIGKILL"));
  let log = "";
  const logged = (pattern) =>
    new Promise((resolve, reject) => {
      const check = () => pattern.test(log) && resolve(pattern.exec(log));
      for (const stream of [child.stdout, child.stderr])
        stream.on("data", () => setImmediate(check));
      child.on("exit", () => reject(new Error(log)));
      check();
    });
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (log += data));
  const [, port] = await logged(/PORT (\d+)/);
  return { project, url: `http://127.0.0.1:${port}/`, logged, log: () => log };
}

describe.each(["webpack-dev-server", "webpack-dev-server-6"])("%s", (name) => {
  test.each(Object.keys(WAYS))("started by %s, it restyles early and reloads", async (way) => {
    const { project, url, log } = await start(name, way);
    const noteConnection = () =>
      addEventListener(
        "message",
        ({ data }) => (self.isConnected ||= /^webpack(Still)?Ok$/.test(data.type)),
      );
    const page = await openPage(url, { before: (tab) => tab.addInitScript(noteConnection) });
    await page.waitForFunction(() => self.isConnected);

    project.write({ hold: "", "a.css": "p { top: 2px }" });
    await page.waitForFunction(() => getComputedStyle(document.querySelector("p")).top === "2px");
    project.write({ hold: null, "index.html": pageWith("new") });
    await page.waitForFunction(() => document.querySelector("p")?.textContent === "new");
    expect(log()).not.toMatch(/DECANT_|Deprecat/);
  });

  test("with no socket, Decant says that pages will not reload", async () => {
    const { logged } = await start(name, "a CommonJS script", { webSocketServer: false });
    expect((await logged(/DECANT_SERVER_NOT_ATTACHED.*/))[0]).toContain("does not reload");
  });
});
