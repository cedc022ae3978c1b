const CssExtractPlugin = require("@decant/css-extract-plugin");
const { HtmlEntryPlugin } = require("@decant/html-loader");
const { Project } = require("../../../e2e/support");

const { loader } = CssExtractPlugin;
const SASS = '{ test: /\\.scss$/, use: [CssExtractPlugin.loader, "sass-loader"] }';
const BOTH = SASS.replace('"sass', '"css-loader", "sass');

function build(entry, use, plugins) {
  const project = new Project({
    "index.html": '<link rel="stylesheet" href="a.scss">',
    "index.js": 'import "./a.scss";',
    "a.scss": "$c: red;\n.a { color: $c }",
  });
  const rules = [
    { test: /\.html$/, loader: "@decant/html-loader" },
    ...(use ? [{ test: /\.scss$/, use }] : []),
  ];
  return project.build({ entry, module: { rules }, plugins });
}

const buildPage = (use) =>
  build("./index.html", use, [new HtmlEntryPlugin(), new CssExtractPlugin()]);

function expectOnly({ errors }, code, rule) {
  expect(errors).toEqual([expect.stringContaining(`${code}: `)]);
  expect(errors[0]).toContain(rule);
}

test.each([
  ["no rule", undefined, "DECANT_CSS_NO_RULE", SASS],
  ["sass-loader alone", ["sass-loader"], "DECANT_CSS_NO_RULE", SASS],
  ["no sass-loader", [loader], "DECANT_CSS_NOT_COMPILED", SASS],
  ["css-loader for sass-loader", [loader, "css-loader"], "DECANT_CSS_NOT_COMPILED", BOTH],
  ["`use` reversed", ["sass-loader", loader], "DECANT_CSS_LOADER_ORDER", SASS],
  ["three reversed", ["sass-loader", "css-loader", loader], "DECANT_CSS_LOADER_ORDER", BOTH],
  ["two of three swapped", [loader, "sass-loader", "css-loader"], "DECANT_CSS_LOADER_ORDER", BOTH],
])("Sass with %s gets the rule to write, linked or imported", async (_, use, code, rule) => {
  expectOnly(await buildPage(use), code, rule);
  expectOnly(await build("./index.js", use, [new CssExtractPlugin()]), code, rule);
});

test("so does a linked sheet that style-loader takes, or that has no CSS plugin", async () => {
  const use = ["style-loader", "css-loader", "sass-loader"];
  expectOnly(await buildPage(use), "DECANT_NO_STYLESHEET", BOTH);
  const output = await build("./index.html", undefined, [new HtmlEntryPlugin()]);
  expectOnly(output, "DECANT_CSS_NO_RULE", SASS);
});
