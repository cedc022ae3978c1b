const { promisify } = require("node:util");
const { buildCopies, observeDevServer, reportToPages } = require("@decant/core");
const WebpackDevServer = require("webpack-dev-server");
const { openPage, Project, serveWithDevServer } = require("../../../e2e/support");

test("a compiler's dev server is found, is left as it was, and carries a report to its page", async () => {
  const project = new Project({ "index.js": "", "index.html": '<script src="main.js"></script>' });
  const compiler = project.compiler({
    entry: "./index.js",
    infrastructureLogging: { level: "warn" },
  });
  const devServer = observeDevServer(compiler);
  const { sendMessage } = WebpackDevServer.prototype;
  let started;
  const url = await serveWithDevServer(compiler, {
    static: { directory: project.root, watch: false },
    onListening: (server) => (started = server),
  });
  const collect = () => {
    self.received = {};
    addEventListener("message", ({ data }) => (self.received[data.type] = data.data ?? true));
  };
  const page = await openPage(url, { before: (opening) => opening.addInitScript(collect) });
  await page.waitForFunction(() => self.received.webpackOk);

  await promisify(compiler.watching.invalidate.bind(compiler.watching))();
  expect(devServer()).toBe(started);
  expect(WebpackDevServer.prototype.sendMessage).toBe(sendMessage);
  const report = { percent: 0, msg: "text", more: [1] };
  reportToPages(devServer(), report);
  await page.waitForFunction(() => self.received.webpackProgress);
  expect(await page.evaluate(() => self.received.webpackProgress)).toEqual(report);
});

test("a copy is built from the files as they are, and the next build knows nothing of it", async () => {
  const project = new Project({
    "index.js": "one",
    "kept.js": "kept",
    "edited.js": "old",
    "loader.js": `const { promisify } = require("util");
      module.exports = async function (text) {
        this.getOptions().ran(text);
        if (text === "bad") throw new Error(text);
        if (!this.resourcePath.endsWith("index.js")) return "// " + text;
        const load = promisify(this.loadModule);
        return ["// " + text, await load("./kept.js"), await load("./edited.js")].join(" ");
      };`,
  });
  const ran = jest.fn();
  const rule = { test: /\.js$/, loader: project.path("loader.js"), options: { ran } };
  const { first, edit } = await project.watch({ entry: "./index.js", module: { rules: [rule] } });
  const { compilation } = first.stats;
  const original = [...compilation.modules].find(({ resource }) => resource?.endsWith("index.js"));
  const copy = async (files) => {
    project.write(files);
    compilation.compiler.inputFileSystem.purge();
    const isCurrent = ({ resource }) => resource.endsWith("kept.js");
    const copies = await buildCopies(compilation, [original], { prepare() {}, isCurrent });
    return copies?.[0].originalSource().source();
  };

  expect(await copy({ "index.js": "two", "edited.js": "new" })).toBe("// two // kept // new");
  expect(await copy({ "index.js": "bad" })).toBeUndefined();
  expect(original.originalSource().source()).toBe("// one // kept // old");

  ran.mockClear();
  const next = await edit({ "index.js": "two" });
  expect(ran.mock.calls.flat()).toEqual(expect.arrayContaining(["two", "new"]));
  expect(next.clean().text("main.js")).toContain("// two // kept // new");
});
