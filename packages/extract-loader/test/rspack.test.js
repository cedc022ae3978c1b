const { RspackProject } = require("./rspack-project");
const { EXTRACT, emitted, exportOf, filesNamedBy, images, urlsIn } = require("./support");

const HTML = "@decant/html-loader";
const SITE = {
  "index.html": '<link href="a%23b/main.css" rel="stylesheet"><img src="hi.png">',
  "a#b/main.css": '@import "../b.css";',
  "b.css": "body { background: url(bg.png) }",
  "hi.png": "hi",
  "bg.png": "bg",
};
const PAGES = emitted(/\.html$/, HTML, "a/b/[name][ext]");
const SHEETS = emitted(/\.css$/, "css-loader", "css/[contenthash][ext]");

const build = (files, rules, config) =>
  new RspackProject(files).build({ entry: "./index.html", module: { rules }, ...config });

function expectLinkedSite(output, background = "bg") {
  const [sheet, image] = filesNamedBy(output.clean(), /\.html$/);
  expect(output.text(image)).toBe("hi");
  expect(filesNamedBy(output, sheet).map((name) => output.text(name))).toEqual([background]);
  expect(output.names.filter((name) => name !== "main.js")).toHaveLength(4);
}

describe("a page, its sheet and their images find each other", () => {
  const chain = (test, name, loader) => ({
    test,
    use: [{ loader: "file-loader", options: { name } }, EXTRACT, loader],
  });
  const chains = (html) => [
    chain(/\.html$/, "a/[name].[ext]", html),
    chain(/\.css$/, "x/y/[contenthash].css", "css-loader"),
    { test: /\.png$/, loader: "file-loader" },
  ];

  test.each([
    ["under asset types", [PAGES, SHEETS, images()]],
    ["with html-loader alone under an asset type", [{ ...PAGES, use: HTML }, SHEETS, images()]],
    ["in chains with file-loader", chains(HTML)],
    ["in chains with html-loader 5", chains("html-loader")],
  ])("%s, once minifying has renamed the sheet", async (_, rules) => {
    const files = { ...SITE, "index.html": SITE["index.html"].replace("a%23b/main", "b") };
    expectLinkedSite(await build(files, rules, { mode: "production" }));
  });

  test("when the sheet is an entry too", async () => {
    const entry = ["./index.html", "./a#b/main.css"];
    expectLinkedSite(await build(SITE, [PAGES, SHEETS, images()], { entry }));
  });

  test("in each build of watch mode", async () => {
    const project = new RspackProject({ ...SITE, "index.js": 'import "./index.html";' });
    const { edit } = await project.watch({
      entry: "./index.js",
      module: { rules: [PAGES, SHEETS, images("[contenthash][ext]")] },
    });
    expectLinkedSite(await edit({ "bg.png": "new" }), "new");
    expectLinkedSite(await edit({ "index.js": 'import "./index.html"; self.a = 1;' }), "new");
    expect((await edit({ "b.css": "a {" })).errors).toContainEqual(
      expect.stringMatching(/Unclosed/),
    );
    expectLinkedSite(await edit({ "b.css": "a { b: url(c.png) }", "c.png": "c" }), "c");
  });

  test("in watch mode, when an interpolated partial gains the link", async () => {
    const project = new RspackProject({
      ...SITE,
      "index.html": '${require("./head.htm")}<img src="hi.png">',
      "head.htm": "",
    });
    const pages = { ...PAGES, use: { loader: HTML, options: { interpolate: true } } };
    const { edit } = await project.watch({
      entry: "./index.html",
      module: { rules: [pages, { test: /\.htm$/, loader: HTML }, SHEETS, images()] },
    });
    expectLinkedSite(await edit({ "head.htm": '<link href="b.css" rel="stylesheet">' }));
    expectLinkedSite(await edit({ "bg.png": "new" }), "new");
  });
});

test.each([
  ["asset/source", "/p/", (value) => value],
  ["asset/inline", "/[fullhash]/", (value) => atob(value.split(",")[1])],
  ["asset/source", () => "/p/", (value) => value],
])("%s gets the text, with the public path %s", async (type, publicPath, read) => {
  const output = await build(
    { ...SITE, "index.js": 'export { default } from "./b.css";' },
    [{ test: /\.css$/, type, use: [EXTRACT, "css-loader"] }, images()],
    { entry: "./index.js", output: { publicPath, library: { type: "commonjs2" } } },
  );
  const folder = type === "asset/inline" ? output.stats.hash : "p";
  expect(urlsIn(read(exportOf(output.clean())))).toEqual([`/${folder}/img/bg.png`]);
});

test.each([
  ["a missing file", '\n<img src="gone.png">', /DECANT_FILE_NOT_FOUND: index\.html:2:11/],
  ["a cycle", '<img src="b.html">', /DECANT_EXTRACTION_CYCLE: .*b\.html -> index\.html -> b\.html/],
  ["code that throws", '<img src="a.txt">', /DECANT_EVALUATION_FAILED: a\.txt: .*boom/],
  ["an object in the text", '<img src="b.txt">', /DECANT_NO_TEXT: b\.txt/],
])("%s is an error that says so", async (_, page, message) => {
  const files = {
    "index.html": page,
    "b.html": '<img src="index.html">',
    "a.txt": 'throw new Error("boom");',
    "b.txt": 'module.exports = "<img src=" + {} + ">";',
  };
  const { errors } = await build(files, [PAGES, emitted(/\.txt$/, [])]);
  expect(errors).toContainEqual(expect.stringMatching(message));
});

test("a file is not taken for the one at its absolute path under the context", async () => {
  const project = new RspackProject({
    ...SITE,
    "index.html": SITE["index.html"].replace("a%23b/main", "b"),
  });
  project.write({ [`.${project.path("b.css")}`]: "body { top: 0 }" });
  const rules = [PAGES, SHEETS, images()];
  expectLinkedSite(await project.build({ entry: "./index.html", module: { rules } }));
});
