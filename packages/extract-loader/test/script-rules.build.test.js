const { Project } = require("../../../e2e/support");
const { RspackProject } = require("./rspack-project");
const { EXTRACT, emitted, filesNamedBy, images } = require("./support");

const FILES = {
  "page.html": '<link rel="stylesheet" href="a.css"><script src="app.js"></script>',
  "peer.htm": '<img src="a.png#x">',
  "a.css": "a { b: url(a.png) }",
  "a.png": "a",
  "app.js": 'module.exports = "app";',
  "text.txt": 'module.exports = require("./shout")("te") + require("./part.js");',
  "shout.js": 'module.exports = (text) => text.toUpperCase() + require("./part.js");',
  "part.js": 'module.exports = "xt";',
};
const FILE_LOADER = "file-loader?name=[name].[ext]";

describe.each([
  ["webpack", Project],
  ["Rspack", RspackProject],
])("on %s", (_, ProjectClass) => {
  test.each([
    ["file-loader", { use: FILE_LOADER }],
    ["file-loader and extract-loader", { use: [FILE_LOADER, EXTRACT] }],
    ["an asset type", { type: "asset/resource", generator: { filename: "[name][ext]" } }],
  ])("a rule that emits scripts with %s leaves alone those that must run", async (_, scripts) => {
    const rules = [
      { test: /\.js$/, ...scripts },
      emitted(/\.html$/, "@decant/html-loader"),
      emitted(/\.htm$/, "html-loader"),
      emitted(/\.css$/, "css-loader"),
      emitted(/\.txt$/, []),
      images(),
    ];
    const entry = ["./page.html", "./peer.htm", "./text.txt"];
    const output = (await new ProjectClass(FILES).build({ entry, module: { rules } })).clean();
    expect(filesNamedBy(output, "page.html")).toEqual(["a.css", "app.js"]);
    expect(filesNamedBy(output, "a.css")).toEqual(["img/a.png"]);
    expect(output.text("peer.htm")).toBe('<img src="img/a.png#x">');
    expect(output.text("text.txt")).toBe("TExtxt");
    expect(output.names.filter((name) => /(?<!main)\.js$/.test(name))).toEqual(["app.js"]);
  });
});

test("a failure in a CommonJS module is not blamed on a cycle", async () => {
  const project = new Project({ "a.txt": 'module.exports = "a"; throw new Error("boom");' });
  const { errors } = await project.build({
    entry: "./a.txt",
    module: { rules: [emitted(/\.txt$/, [])] },
  });
  expect(errors).toEqual([expect.stringMatching(/text: boom\n/)]);
});
