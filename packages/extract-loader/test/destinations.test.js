// Whatever takes the text next, at the default public path.
const HtmlWebpackPlugin = require("html-webpack-plugin");
const { openPage, Project, serve } = require("../../../e2e/support");
const { RspackProject } = require("./rspack-project");
const { EXTRACT, emitted, filesNamedBy, urlsIn } = require("./support");

const FILES = {
  "index.js": 'import text from "./card.html"; self.text = text;',
  "card.html": '<img src="./dot.svg">',
  "dot.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>',
  "to-string.js": "module.exports = (text) => `module.exports = ${JSON.stringify(text)}`;",
  "write.js": `module.exports = function (text) {
    this.emitFile("a/b/card.html", this.query ? text.replace("img", "IMG") : "<p>" + text);
    return "export default 0";
  };`,
};

function configWith({ next = [], options, ...rule }, more) {
  const use = [...next, { loader: EXTRACT, options }, "@decant/html-loader"];
  const rules = [
    { test: /\.html$/, use, ...rule },
    { test: /\.svg$/, type: "asset/resource", generator: { filename: "img/[name][ext]" } },
  ];
  const output = { filename: "js/main.js", publicPath: "auto" };
  return { entry: "./index.js", output, module: { rules }, ...more };
}

describe.each([
  ["webpack", Project],
  ["Rspack", RspackProject],
])("on %s", (_, Kind) => {
  const build = (rule) => new Kind(FILES).build(configWith(rule));

  test.each([{ next: ["raw-loader"] }, { next: ["./to-string.js"] }, { type: "asset/source" }])(
    "a string has URLs from the output folder: %j",
    async (rule) => {
      const script = (await build(rule)).clean().text("js/main.js");
      expect(script.match(/(?<=<img src=\\")[^\\]+/g)).toEqual(["img/dot.svg"]);
    },
  );

  test.each([
    { next: ["./write.js"] },
    { next: ["./to-string.js", "file-loader?name=a/[name].[ext]"] },
    { next: ["url-loader?limit=1&name=a/[name].[ext]"] },
    { type: "asset", parser: { dataUrlCondition: { maxSize: 1 } } },
  ])("a file has URLs from its own folder: %j", async (rule) => {
    expect(filesNamedBy((await build(rule)).clean(), /\.html$/)).toEqual(["img/dot.svg"]);
  });

  test.each([{ next: ["url-loader"] }, { type: "asset/inline" }, { type: "asset" }])(
    "where no relative URL is sure to work, it asks for `publicPath`: %j",
    async (rule) => {
      const { errors, warnings } = await build(rule);
      expect(errors).toEqual([]);
      expect(warnings).toEqual([
        expect.stringMatching(/DECANT_PUBLIC_PATH_NEEDED: card\.html: [^]*`publicPath` option/),
      ]);
      (await build({ ...rule, options: { publicPath: "https://cdn.test/" } })).clean();
    },
  );
});

test("a text that a loader changes and writes to a folder has its URLs, or a warning", async () => {
  const config = configWith({ next: ["./write.js?changed"] });
  expect((await new Project(FILES).build(config)).warnings).toEqual([
    expect.stringMatching(/DECANT_PUBLIC_PATH_NEEDED: card\.html: .*writes a\/b\/card\.html/),
  ]);
  const output = (await new RspackProject(FILES).build(config)).clean();
  expect(filesNamedBy(output, "a/b/card.html")).toEqual(["img/dot.svg"]);
});

test("so does a string that an extracted file takes into a folder", async () => {
  const config = configWith({ type: "asset/source" }, { entry: "./page.txt" });
  config.module.rules.push(emitted(/\.txt$/, [], "a/page.html"));
  const project = new Project({ ...FILES, "page.txt": 'export { default } from "./card.html";' });
  expect((await project.build(config)).warnings).toEqual([
    expect.stringMatching(/DECANT_PUBLIC_PATH_NEEDED: page\.txt: .*takes card\.html into/),
  ]);
});

test("the image of a stylesheet in a data URL loads", async () => {
  const project = new Project({
    ...FILES,
    "index.js": `import href from "./a.css";
      document.head.append(Object.assign(document.createElement("link"), { rel: "stylesheet", href }));`,
    "a.css": "html::before { content: url(dot.svg) }",
  });
  const use = [EXTRACT, "css-loader"];
  const rule = { test: /\.css$/, use, type: "asset", generator: { filename: "css/[name][ext]" } };
  const output = await project.build(configWith(rule, { plugins: [new HtmlWebpackPlugin()] }));
  const { url, requests } = await serve(output.clean().folder, { prefix: "/app/" });
  await openPage(url);
  expect(requests).toContain("/app/img/dot.svg");
});

test("each page of html-webpack-plugin gets its own URLs, in rebuilds too", async () => {
  const plugins = ["index.html", "a/b/index.html"].map(
    (filename) => new HtmlWebpackPlugin({ template: "card.html", filename, inject: false }),
  );
  const project = new Project({ ...FILES, "index.js": "" });
  const { first, edit } = await project.watch(configWith({ next: ["raw-loader"] }, { plugins }));
  for (const output of [first, await edit({ "index.js": "self.a = 1;" })]) {
    expect(urlsIn(output.clean().text("index.html"))).toEqual(["img/dot.svg"]);
    expect(urlsIn(output.text("a/b/index.html"))).toEqual(["../../img/dot.svg"]);
  }
});
