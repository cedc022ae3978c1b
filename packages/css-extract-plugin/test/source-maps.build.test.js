const { SourceMap } = require("node:module");
const CssExtractPlugin = require("@decant/css-extract-plugin");
const { build } = require("./builds");

/** Where the map says that the first `needle` of main.css comes from. */
function originOf(output, needle) {
  const css = output.text("main.css");
  const lines = css.slice(0, css.indexOf(needle)).split("\n");
  const map = new SourceMap(JSON.parse(output.text("main.css.map")));
  const entry = map.findEntry(lines.length - 1, lines.at(-1).length);
  return `${entry.originalSource.split("/").at(-1)}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
}

const POSTCSS = {
  loader: "postcss-loader",
  options: {
    postcssOptions: {
      config: false,
      plugins: [{ postcssPlugin: "x", Declaration: { old: (node) => void (node.prop = "new") } }],
    },
  },
};

test.each([
  ["Sass", ["sass-loader"]],
  ["postcss and Sass", [POSTCSS, "sass-loader"]],
  ["css-loader and Sass", ["css-loader", "sass-loader"]],
])("maps lead back to the sources, behind %s", async (_, behind) => {
  const output = await build(
    {
      "index.js": 'import "./a.css"; import "./s.scss"; import "./m.module.scss";',
      "a.css": '@charset "UTF-8";\n@import "b.css" print;\n\n.a{b:url(a.png)}.after{top:0}',
      "b.css": "\n.b{top:0}",
      "a.png": "a",
      "s.scss": '@use "part";\n\n.s { .t { left: 0 } }',
      "_part.scss": "\n\n\n.part { right: 0 }",
      "m.module.scss": "// note\n.m {\n\n  bottom: 0; old: 1 }",
    },
    {
      devtool: "source-map",
      output: { publicPath: "/a/long/way/from/here/" },
      behind: behind.filter((loader) => loader === "css-loader"),
      rules: [{ test: /\.scss$/, use: [CssExtractPlugin.loader, ...behind] }],
    },
  );
  output.clean();
  expect([".b{", ".after", ".part", "left", "bottom"].map((it) => originOf(output, it))).toEqual([
    "b.css:2:1",
    "a.css:4:17",
    "_part.scss:4:1",
    "s.scss:3:11",
    "m.module.scss:4:3",
  ]);
  expect(output.text("main.css")).toContain(behind.includes(POSTCSS) ? "new: 1" : "old: 1");
  expect(output.text("main.css.map")).not.toContain(output.stats.compilation.compiler.context);
});

test("`sourceMap: false` leaves a sheet out of the map", async () => {
  const output = await build(
    { "a.css": "a{}" },
    { devtool: "source-map", loader: { sourceMap: false } },
  );
  expect(output.clean().names).not.toContain("main.css.map");
});
