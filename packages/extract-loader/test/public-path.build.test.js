const path = require("node:path");
const { Project } = require("../../../e2e/support");
const { EXTRACT, emitted, filesNamedBy, images, urlsIn } = require("./support");

const FILES = { "src/deep/main.css": "a { b: url(../a.png#x) }", "src/a.png": "a" };

async function build(rule, output, image = images()) {
  const config = { entry: "./src/deep/main.css", output, module: { rules: [rule, image] } };
  return (await new Project(FILES).build(config)).clean();
}
const urlIn = (output) => urlsIn(output.text(/\.css$/))[0];
const sheets = (filename, options) => emitted(/\.css$/, "css-loader", filename, options);

describe("output.publicPath", () => {
  test.each([
    ["/static/", "/static/"],
    ["https://cdn.test/", "https://cdn.test/"],
    ["//cdn.test/", "//cdn.test/"],
    ["", ""],
    ["../", "../"],
    [() => "/computed/", "/computed/"],
  ])("%s", async (publicPath, prefix) => {
    expect(urlIn(await build(sheets("css/main.css"), { publicPath }))).toBe(`${prefix}img/a.png#x`);
  });

  test.each([
    ["/[fullhash]/", 20],
    ["/[fullhash:6]/", 6],
    [({ hash }) => `/${hash}/`, 20],
  ])("%s is filled in", async (publicPath, length) => {
    const output = await build(sheets(), { publicPath });
    expect(urlIn(output)).toBe(`/${output.stats.hash.slice(0, length)}/img/a.png#x`);
  });
});

describe('"auto" is relative to the emitted file', () => {
  const generated = (generator) => ({ ...sheets(), generator });
  const byFileLoader = (loader) => ({ test: /\.css$/, use: [loader, EXTRACT, "css-loader"] });
  const options = { name: () => "b/[hash].css", outputPath: (url) => `a/${url}` };

  test.each([
    ["a fixed name", sheets("css/deep/main.css")],
    ["[path]", sheets("[path][name].[contenthash:8][ext]")],
    ["a query with a slash", sheets("a/b/[name][ext]?c/d")],
    ["a function", sheets(({ filename }) => `${path.posix.dirname(filename)}/[hash][ext]`)],
    ["outputPath", generated({ filename: "b/[name][ext]", outputPath: "a/" })],
    ["assetModuleFilename", generated({})],
    ["file-loader's query", byFileLoader("file-loader?name=[path][name].[ext]")],
    ["file-loader's functions", byFileLoader({ loader: "file-loader", options })],
    ["url-loader", byFileLoader("url-loader?limit=1&outputPath=a/b")],
  ])("named by %s", async (_, rule) => {
    const output = await build(rule, { assetModuleFilename: "x/y/[name][ext]" });
    expect(output.name(/\.css$/).split("/")).toHaveLength(3);
    expect(urlIn(output)).toBe("../../img/a.png#x");
  });

  test("an image beside the output folder", async () => {
    const rules = [sheets("css/main.css"), images("../img/[name][ext]")];
    const config = { entry: "./src/deep/main.css", module: { rules } };
    const output = await new Project(FILES).build(config);
    expect(urlIn(output)).toBe("../../img/a.png#x");
  });
});

test.each(["/fixed/", "//cdn.test/", "../up/", "near/"])(
  "an image's own public path %s stays as it is",
  async (publicPath) => {
    const image = { ...images(), generator: { filename: "a.png", publicPath } };
    expect(urlIn(await build(sheets(), {}, image))).toBe(`${publicPath}a.png#x`);
  },
);

describe("the publicPath option", () => {
  test.each([
    ["../", "../"],
    ["", ""],
    ["auto", "../"],
    [(context) => `/${path.basename(context.context)}/`, "/deep/"],
  ])("%s outranks output.publicPath", async (publicPath, prefix) => {
    const output = await build(sheets("css/main.css", { publicPath }), { publicPath: "/no/" });
    expect(urlIn(output)).toBe(`${prefix}img/a.png#x`);
  });

  // webpack cannot resolve such a request in a package that has an "exports" field.
  test("can be a query that ends in a slash", async () => {
    const rule = { ...sheets(), use: [`${EXTRACT}?publicPath=/q/`, "css-loader"] };
    expect(urlIn(await build(rule))).toBe("/q/img/a.png#x");
  });
});

test("names that a URL has to escape lead to their files", async () => {
  const names = ["a b.png", "é.png"];
  const project = new Project({
    "main.css": `a { b: ${names.map((name) => `url("${name}")`).join()} }`,
    ...Object.fromEntries(names.map((name) => [name, name])),
  });
  const rules = [sheets(), images("[name][ext]")];
  const output = await project.build({ entry: "./main.css", module: { rules } });
  expect(filesNamedBy(output.clean(), "main.css")).toEqual(names);
});

test.each(["a b", "a#b", "a!b", "é"])("a sheet in the folder %j", async (folder) => {
  const project = new Project({
    "index.html": `<link rel="stylesheet" href="${encodeURIComponent(folder)}/main.css">`,
    [`${folder}/main.css`]: "a { b: url(a.png) }",
    [`${folder}/a.png`]: "a",
  });
  const rules = [emitted(/\.html$/, "@decant/html-loader"), sheets("css/[name][ext]"), images()];
  const output = await project.build({ entry: "./index.html", module: { rules } });
  expect(filesNamedBy(output.clean(), "index.html")).toEqual(["css/main.css"]);
  expect(filesNamedBy(output, "css/main.css")).toEqual(["img/a.png"]);
});
