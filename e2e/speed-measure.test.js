// speed-measure-webpack-plugin hands each plugin proxies of the compiler and its compilations.
const { ChunkCostPlugin, ChunkManifestPlugin, ChunkPlanPlugin } = require("@decant/chunk-tools");
const CssExtractPlugin = require("@decant/css-extract-plugin");
const { HtmlEntryPlugin } = require("@decant/html-loader");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const SpeedMeasurePlugin = require("speed-measure-webpack-plugin");
const { Project } = require("./support");

const FILES = {
  "index.html":
    '<!doctype html><img src="./dot.svg"><script type="module" src="./index.js"></script>',
  "template.html": '<!doctype html><img src="./dot.svg">',
  "index.js": 'import "./a.css"; import("./lazy.css");',
  "a.css": "p { background: url(dot.svg) }",
  "lazy.css": "p { top: 0 }",
  "dot.svg": "<svg/>",
};

function marksLinks(compiler) {
  compiler.hooks.thisCompilation.tap("test", (compilation) =>
    CssExtractPlugin.getCompilationHooks(compilation).beforeTagInsert.tap(
      "test",
      (code, { tag }) => `${code}${tag}.id = "marked";`,
    ),
  );
}

test.each([
  [
    "an app",
    "./index.js",
    ["css-loader"],
    () => new HtmlWebpackPlugin({ template: "template.html" }),
  ],
  ["a site", "./index.html", [], () => new HtmlEntryPlugin()],
])("%s comes out the same when its config is measured", async (_, entry, behind, pagePlugin) => {
  const project = new Project(FILES);
  const config = () => ({
    entry,
    module: {
      rules: [
        { test: /\.css$/, use: [CssExtractPlugin.loader, ...behind] },
        { test: /\.html$/, loader: "@decant/html-loader" },
      ],
    },
    plugins: [
      pagePlugin(),
      new CssExtractPlugin(),
      new ChunkPlanPlugin({ chunks: [] }),
      new ChunkManifestPlugin(),
      new ChunkCostPlugin(),
      { apply: marksLinks },
    ],
  });
  const plain = (await project.build(config())).clean();
  const measured = await project.build(
    new SpeedMeasurePlugin({ outputTarget() {} }).wrap(config()),
  );
  expect(measured.clean().files).toEqual(plain.files);
});
