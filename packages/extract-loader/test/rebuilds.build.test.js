const { AgedProject, Project } = require("../../../e2e/support");
const { EXTRACT, emitted, filesNamedBy, images, urlsIn } = require("./support");

const SITE = {
  "index.html": '<link href="main.css" rel="stylesheet">',
  "main.css": '@import "b.css";',
  "b.css": "a { b: url(a.png) }",
  "a.png": "one",
};
const RULES = [
  emitted(/\.html$/, "html-loader", "a/b/[name][ext]"),
  emitted(/\.css$/, "css-loader", "css/[contenthash][ext]"),
  images("[contenthash][ext]"),
];
const CONFIG = { entry: "./index.html", module: { rules: RULES } };

test("watch mode follows every file, and the sheet's hash follows its image", async () => {
  const { first, edit } = await new Project(SITE).watch(CONFIG);
  const changed = (await edit({ "a.png": "two" })).clean();
  const [sheet] = filesNamedBy(changed, /\.html$/);
  expect(sheet).not.toBe(first.name(/\.css$/));
  expect(changed.text(filesNamedBy(changed, sheet)[0])).toBe("two");

  expect((await edit({ "b.css": "a { b: url(new.png) }" })).errors).not.toEqual([]);
  const mended = (await edit({ "new.png": "three" })).clean();
  expect(mended.text(filesNamedBy(mended, /\.css$/)[0])).toBe("three");
});

test('"auto" holds when the loader does not run', async () => {
  const project = new AgedProject(SITE);
  const config = { ...CONFIG, cache: project.cache };
  const first = (await project.build(config)).clean();
  const second = (await project.build(config)).clean();
  const { modules, builtModules } = second.stats.compilation;
  expect([...modules].filter((module) => builtModules.has(module))).toEqual([]);
  expect(second.files).toEqual(first.files);
});

test("[fullhash] follows the build, from the cache too", async () => {
  const project = new AgedProject({ ...SITE, "other.js": "self.a = 1;" });
  const config = {
    ...CONFIG,
    entry: ["./index.html", "./other.js"],
    mode: "production",
    optimization: { minimize: false },
    output: { publicPath: "/[fullhash]/" },
  };
  const first = await project.build({ ...config, cache: project.cache });
  project.write({ "other.js": "self.a = 2;" });
  const second = (await project.build({ ...config, cache: project.cache })).clean();
  const { hash } = second.stats;
  expect(hash).not.toBe(first.stats.hash);
  expect(urlsIn(second.text(/\.html$/))).toEqual([`/${hash}/${second.name(/\.css$/)}`]);
  expect(urlsIn(second.text(/\.css$/))).toEqual([`/${hash}/${second.name(/\.png$/)}`]);
  expect(second.files).toEqual((await project.build(config)).files);
});

test.each([
  ["an asset module", RULES[0]],
  ["file-loader", { test: /\.html$/, use: ["file-loader", EXTRACT, "html-loader"] }],
])("a page from %s finds a sheet that minifying has renamed", async (_, pages) => {
  const CssMinimizerPlugin = require("css-minimizer-webpack-plugin");
  const minify = async (input) => ({ code: Object.values(input)[0].replaceAll(" ", "") });
  const output = await new Project(SITE).build({
    ...CONFIG,
    mode: "production",
    module: { rules: [pages, ...RULES.slice(1)] },
    optimization: { minimizer: [new CssMinimizerPlugin({ minify, parallel: false })] },
  });
  const [sheet] = filesNamedBy(output.clean(), /\.html$/);
  expect(output.text(sheet)).toMatch(/^a\{b:url/);
});

test("a warning from a loader behind it is repeated by a cached build", async () => {
  const project = new AgedProject({
    "a.txt": "",
    "warn.js": `module.exports = function () {
      this.emitWarning(new Error("careful"));
      return 'export default "text"';
    };`,
  });
  const rules = [emitted(/\.txt$/, project.path("warn.js"))];
  const config = { entry: "./a.txt", cache: project.cache, module: { rules } };
  await project.build(config);
  expect((await project.build(config)).warnings).toEqual([expect.stringContaining("careful")]);
});
