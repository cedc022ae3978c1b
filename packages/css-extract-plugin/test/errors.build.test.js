const CssExtractPlugin = require("@decant/css-extract-plugin");
const { Project } = require("../../../e2e/support");
const { build, cssConfig, cssOf } = require("./builds");

const errorsOf = async (files, settings) => (await build(files, settings)).errors.join("\n");
const BEHIND = [
  ["no loader", []],
  ["css-loader", ["css-loader"]],
];

test("the loader without the plugin shows the line to add", async () => {
  const project = new Project({ "index.js": 'import "./a.css";', "a.css": "a{}" });
  const { errors } = await project.build({ ...cssConfig(), plugins: [] });
  expect(errors).toEqual([
    expect.stringMatching(
      /DECANT_CSS_PLUGIN_MISSING: a.css[^]*plugins: \[new CssExtractPlugin\(\)\]/,
    ),
  ]);
});

test.each(BEHIND)("a missing file is placed in its sheet, behind %s", async (_, behind) => {
  const { errors } = await build(
    {
      "a.css": '@import "s/b.css";',
      "s/b.css": '@import "../c.css";\n\nb { c: url(gone.png); d: url(Pic.png) }',
      "c.css": "",
      "s/pic.png": "",
    },
    { behind },
  );
  expect(errors.sort().reverse()).toEqual([
    expect.stringContaining("DECANT_FILE_NOT_FOUND: s/b.css:3:12: Can't resolve 'gone.png'"),
    expect.stringMatching(/DECANT_FILE_CASE: s\/b.css:3:30: .*s\/pic.png exists/),
  ]);
});

test("a missing file is placed in the Sass partial that names it", async () => {
  const errors = await errorsOf(
    {
      "index.js": 'import "./a.scss";',
      "a.scss": '@use "p";',
      "_p.scss": "\na { b: url(gone.png) }",
    },
    {
      devtool: "source-map",
      rules: [{ test: /\.scss$/, use: [CssExtractPlugin.loader, "sass-loader"] }],
    },
  );
  expect(errors).toContain("DECANT_FILE_NOT_FOUND: _p.scss:2:12");
});

test.each([
  [{ "a.css": '\n@import "gone.css";' }, /DECANT_FILE_NOT_FOUND: a.css:2:10: .*gone.css/],
  [
    { "a.css": '@import "b.css";', "b.css": '@import "gone.css";' },
    /DECANT_CSS_IMPORT_FAILED: a.css:1:10: 'b.css'/,
  ],
  [{ "a.css": "a{".repeat(257) + "}".repeat(257) }, /DECANT_CSS_TOO_DEEP: a.css:1:514: .* 256 /],
  [{ "a.css": Buffer.alloc(64 * 2 ** 20 + 1, " ") }, /DECANT_TOO_LARGE: a.css: .*64 MiB/],
])("refuses a broken sheet (%#)", async (files, expected) => {
  expect(await errorsOf(files)).toMatch(expected);
});

test.each([
  [
    '\n.a{composes:typo from "./b.module.css"}',
    /DECANT_CSS_NAME_MISSING: a.module.css:2:24: .*"typo"/,
  ],
  ['.a{composes:b from "./b.module.css"}', /DECANT_CSS_NAME_CYCLE: a.module.css:1:21: "b"/],
  ['.a{composes:b from "./gone.css"}', /DECANT_FILE_NOT_FOUND: a.module.css:1:21/],
  [".a{}\n.b, :global .c{}", /DECANT_CSS_SYNTAX: a.module.css:2:1: Inconsistent/],
  [".a{}\n.b{ color red }", /DECANT_CSS_SYNTAX: a.module.css:2:5: Unknown word/],
])("refuses a broken CSS Module (%#)", async (css, expected) => {
  const errors = await errorsOf({
    "index.js": 'import "./a.module.css";',
    "a.module.css": css,
    "b.module.css": css.includes("typo") ? ".b{}" : '.b{composes:a from "./a.module.css"}',
  });
  expect(errors).toMatch(expected);
});

test("imports go 256 levels deep, and no deeper", async () => {
  const files = { "a.css": '@import "0.css";', "256.css": "last{}" };
  for (let n = 0; n < 256; n++) files[`${n}.css`] = `@import "${n + 1}.css";`;
  const output = await build(files, { entry: { fits: "./0.css", over: "./a.css" } });
  expect(output.text("fits.css")).toContain("last{}");
  expect(output.errors).toEqual([
    expect.stringContaining("DECANT_CSS_IMPORTS_TOO_DEEP: 255.css:1:10"),
  ]);
});

test("imports that multiply without end are refused", async () => {
  const files = { "a.css": '@import "0.css";', "40.css": "last{}" };
  for (let n = 0; n < 40; n++) {
    files[`${n}.css`] = `@import "${n + 1}.css" print; @import "${n + 1}.css" screen;`;
  }
  expect(await errorsOf(files)).toContain("DECANT_CSS_IMPORTS_TOO_MANY: a.css");
});

test("another loader's JavaScript has to export CSS", async () => {
  const loader = { input: "js" };
  expect(await errorsOf({ "a.css": "export default 1;" }, { loader, behind: [] })).toContain(
    "DECANT_CSS_NOT_A_STYLESHEET: a.css",
  );
});

test("CSS that looks like JavaScript needs `input`", async () => {
  const behind = [{ loader: "postcss-loader", options: { postcssOptions: { config: false } } }];
  expect(await cssOf({ "a.css": "import a{}" }, { loader: { input: "css" }, behind })).toBe(
    "import a{}\n",
  );
});

test("bad options are refused by name", async () => {
  expect(() => new CssExtractPlugin({ ignoreOrder: "some" })).toThrow("options.ignoreOrder");
  expect(await errorsOf({ "a.css": "" }, { loader: { exportType: "tag" } })).toContain(
    "options.exportType",
  );
});

test("steps aside for the built-in support", async () => {
  const output = await build({ "a.css": "a{top:0}" }, { experiments: { css: true } });
  expect(output.warnings).toEqual([expect.stringContaining("DECANT_CSS_BUILT_IN: a.css")]);
  expect(output.text("main.css").match(/a\{top:0\}/g)).toHaveLength(1);
});
