const { Project } = require("../../../e2e/support");
const { EXTRACT, emitted, exportOf, filesNamedBy, images, urlsIn } = require("./support");

const SITE = {
  "index.html": '<link href="main.css" rel="stylesheet"><img src="hi.png">',
  "main.css": "body { background: url(bg.png) }",
  "hi.png": "hi",
  "bg.png": "bg",
};
const LIBRARY = { publicPath: "/p/", library: { type: "commonjs2" } };

// Newer versions of webpack write no script for an entry that is an asset.
const filesOf = (output) => output.names.filter((name) => name !== "main.js");

function expectLinkedSite(output) {
  const [sheet, image] = filesNamedBy(output.clean(), /\.html$/);
  expect(output.text(image)).toBe("hi");
  expect(filesNamedBy(output, sheet).map((name) => output.text(name))).toEqual(["bg"]);
  expect(filesOf(output)).toHaveLength(4);
}

describe.each([true, false])("with esModule: %s", (esModule) => {
  test.each(["css-loader", "css-loader-6"])(
    "a page, its sheet and their images: %s",
    async (css) => {
      const rules = [
        emitted(/\.html$/, { loader: "html-loader", options: { esModule } }, "a/b/[name][ext]"),
        emitted(/\.css$/, { loader: css, options: { esModule } }, "css/[contenthash][ext]"),
        images(),
      ];
      expectLinkedSite(await new Project(SITE).build({ entry: "./index.html", module: { rules } }));
    },
  );

  test("the same through file-loader alone", async () => {
    const file = (name) => ({ loader: "file-loader", options: { name } });
    const rules = [
      {
        test: /\.html$/,
        use: [file("a/[name].[ext]"), EXTRACT, { loader: "html-loader", options: { esModule } }],
      },
      {
        test: /\.css$/,
        use: [file("x/y/[hash].css"), EXTRACT, { loader: "css-loader", options: { esModule } }],
      },
      { test: /\.png$/, use: "file-loader" },
    ];
    expectLinkedSite(await new Project(SITE).build({ entry: "./index.html", module: { rules } }));
  });

  test("url-loader inlines a small image and emits a large one", async () => {
    const project = new Project({
      "main.css": "a { b: url(small.png) url(large.png) }",
      "small.png": "s",
      "large.png": "large",
    });
    const rules = [
      emitted(/\.css$/, { loader: "css-loader", options: { esModule } }),
      { test: /\.png$/, loader: "url-loader", options: { limit: 2, name: "[name].[ext]" } },
    ];
    const output = await project.build({
      entry: "./main.css",
      output: { assetModuleFilename: "[name][ext]" },
      module: { rules },
    });
    expect(urlsIn(output.clean().text("main.css"))).toEqual([
      "data:image/png;base64,cw==",
      "large.png",
    ]);
    expect(filesOf(output)).toEqual(["large.png", "main.css"]);
    expect(output.text("large.png")).toBe("large");
  });
});

test("an inline chain gives the URL of the sheet, with no rule at all", async () => {
  const project = new Project({
    ...SITE,
    "main.css": '@import "./b.css";',
    "b.css": SITE["main.css"],
    "index.js": `export { default } from "file-loader?name=[name].[ext]!${EXTRACT}!css-loader!./main.css";`,
  });
  const output = (await project.build({ entry: "./index.js", output: LIBRARY })).clean();
  expect(exportOf(output)).toBe("/p/main.css");
  expect(urlsIn(output.text("main.css"))).toEqual([`/p/${output.name(/\.png$/)}`]);
});

test.each([
  ["asset/source", (value) => value],
  ["asset/inline", (value) => atob(value.replace("data:text/css;base64,", ""))],
])("%s ahead of it gets the text", async (type, read) => {
  const project = new Project({ ...SITE, "index.js": 'export { default } from "./main.css";' });
  const rules = [{ test: /\.css$/, type, use: [EXTRACT, "css-loader"] }, images()];
  for (const publicPath of ["/p/", "/[fullhash]/"]) {
    const config = { entry: "./index.js", output: { ...LIBRARY, publicPath }, module: { rules } };
    const output = (await project.build(config)).clean();
    const prefix = publicPath.replace("[fullhash]", output.stats.hash);
    expect(read(exportOf(output))).toBe(`body { background: url(${prefix}img/bg.png) }`);
    expect(output.text("img/bg.png")).toBe("bg");
  }
});

test.each([
  ["a CommonJS string", 'module.exports = "text";'],
  ["an ES module's default", 'import part from "./part.js"; export default `te${part}`;'],
  ["a required ES module", 'module.exports = "te" + require("./part.js");'],
  ["an object with toString", 'export default new (class { toString() { return "text"; } })();'],
  ["a promise", 'module.exports = Promise.resolve("text");'],
])("takes the text from %s", async (_, code) => {
  const project = new Project({ "a.txt": code, "part.js": 'export default "xt";' });
  const output = await project.build({
    entry: "./a.txt",
    module: { rules: [emitted(/\.txt$/, [])] },
  });
  expect(output.clean().text("a.txt")).toBe("text");
});

test("a document with accents says that it is UTF-8, and a partial is left alone", async () => {
  const project = new Project({ "a.html": "<!doctype html><p>é", "b.html": "<p>é" });
  const rules = [emitted(/\.html$/, "html-loader")];
  const output = await project.build({ entry: ["./a.html", "./b.html"], module: { rules } });
  expect(output.clean().text("a.html")).toBe('<!doctype html><meta charset="utf-8"><p>é');
  expect(output.text("b.html")).toBe("<p>é");
});

test("many sheets that share an import do not starve webpack's queue", async () => {
  const sheets = Array.from({ length: 8 }, (_, index) => `./${index}.css`);
  const project = new Project({
    ...SITE,
    ...Object.fromEntries(sheets.map((name) => [name, '@import "main.css";'])),
  });
  const rules = [emitted(/\.css$/, "css-loader"), images()];
  const output = await project.build({ entry: sheets, parallelism: 1, module: { rules } });
  expect(filesNamedBy(output.clean(), "7.css")).toEqual(["img/bg.png"]);
});

// As with a project at /app that has a folder called app. webpack looks for "/app/main.css" there first.
test("a file is not taken for the one at its absolute path under the context", async () => {
  const project = new Project(SITE);
  project.write({ [`.${project.path("main.css")}`]: "body { top: 0 }" });
  const rules = [emitted(/\.html$/, "html-loader"), emitted(/\.css$/, "css-loader"), images()];
  expectLinkedSite(await project.build({ entry: "./index.html", module: { rules } }));
});
