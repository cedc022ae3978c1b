const { UrlAssets, urlDependencyClass } = require("@decant/core");
const { Project } = require("../../../e2e/support");

/** Builds with `url` as a URL of the entry module, and gives what became of it. */
async function follow(url, rule) {
  const outcome = {};
  const plugin = (compiler) => {
    UrlAssets.install(compiler);
    const dependency = new (urlDependencyClass(compiler.webpack))(url);
    compiler.hooks.thisCompilation.tap("test", (compilation) => {
      const assets = UrlAssets.of(compilation);
      compilation.hooks.succeedModule.tap("test", (module) => {
        if (module.rawRequest === "./index.js") module.addDependency(dependency);
      });
      compilation.hooks.finishModules.tapPromise("test", async () => {
        await assets.settle([dependency]);
        outcome.target = assets.targetOf(dependency);
        outcome.problem = await assets.explain(dependency, { url, folder: compiler.context });
      });
      compilation.hooks.processAssets.tap("test", () => {
        if (outcome.target) assets.emit(outcome.target);
      });
    });
  };
  const project = new Project({
    "index.js": "",
    "a b.png": "a",
    "url.js": 'export default __webpack_public_path__ + "made.png";',
    "object.js": "export default {};",
  });
  const output = await project.build({
    entry: "./index.js",
    output: { assetModuleFilename: "[name][ext]" },
    module: { rules: rule ? [{ dependency: "url", ...rule }] : [] },
    plugins: [plugin],
  });
  return { ...outcome, output: output.clean() };
}

test.each([
  ["an asset module", undefined, "a%20b.png", true, ["a b.png"]],
  ["an inline asset", { type: "asset/inline" }, "data:image/png;base64,YQ==", false, []],
  [
    "its own public path",
    { generator: { publicPath: "/p/" } },
    /^\/p\/a( |%20)b\.png$/,
    false,
    ["a b.png"],
  ],
  ["emit: false", { generator: { emit: false } }, "a%20b.png", true, []],
  ["file-loader", { use: "file-loader?name=f/[name].[ext]" }, "f/a%20b.png", true, ["f/a b.png"]],
  ["url-loader", { use: "url-loader" }, "data:image/png;base64,YQ==", false, []],
])("a URL through %s", async (_, rule, url, isPublic, files) => {
  const { target, output } = await follow("./a b.png", rule);
  expect(target).toMatchObject({ url: url.test ? expect.stringMatching(url) : url, isPublic });
  expect(output.names).toEqual([...files, "main.js"]);
  expect(output.text("main.js")).not.toContain(".png");
});

test("a script that exports a URL is run", async () => {
  const { target } = await follow("./url.js", { type: "javascript/auto" });
  expect(target).toMatchObject({ url: "made.png", isPublic: true });
});

test.each([
  ["./object.js", "DECANT_URL_UNUSABLE"],
  ["./gone.png", "DECANT_FILE_NOT_FOUND"],
])("%s gives %s", async (url, code) => {
  const { target, problem } = await follow(url, { type: "javascript/auto" });
  expect([target, problem.code]).toEqual([undefined, code]);
});
