const CssExtractPlugin = require("@decant/css-extract-plugin");
const { build, cssOf, squeezed } = require("./builds");

const rulesOf = async (files, settings) => squeezed(await cssOf(files, settings));

test("imports come first, under their conditions, with their own URLs", async () => {
  const rules = await rulesOf({
    "a.css": '@import url(s/b.css) layer(Outer) supports(display:grid) print;@import "c";a{}',
    "s/b.css": '@import "../c.css" layer(inner) (min-width:1px);b{c:url(b.png)}',
    "s/b.png": "b",
    "c.css": "c{}",
  });
  const outer = (css) => `@supports(display:grid){@mediaprint{@layerOuter{${css}}}}`;
  const inner = "@media(min-width:1px){@layerinner{c{}}}";
  expect(rules).toBe(`${outer(inner)}${outer("b{c:url(b.png)}")}c{}a{}`);
});

test.each([
  ["no loader", []],
  ["css-loader", ["css-loader"]],
])("sheets that import each other come once each, behind %s", async (_, behind) => {
  const files = { "a.css": '@import "b.css";a{}', "b.css": '@import "a.css";@import "b.css";b{}' };
  expect(await rulesOf(files, { behind })).toBe("b{}a{}");
});

test("the last of a repeated import counts, and the first for layers", async () => {
  const repeating = '@import "b.css";@import "c.css";@import "b.css";';
  expect(await rulesOf({ "a.css": repeating, "b.css": "b{}", "c.css": "c{}" })).toBe("c{}b{}");
  expect(await rulesOf({ "a.css": repeating, "b.css": "@layer b{}", "c.css": "@layer c{}" })).toBe(
    "@layerb{}@layerc{}@layerb{}",
  );
});

test("repeats do not multiply", async () => {
  const files = { "a.css": '@import "0.css";', "40.css": "last{}" };
  for (let n = 0; n < 40; n++) files[`${n}.css`] = `@import "${n + 1}.css";`.repeat(2);
  expect(await rulesOf(files)).toBe("last{}");
});

test("@layer statements stay ahead of the imports that they order", async () => {
  const rules = await rulesOf({
    "a.css": '@layer x, y;@import "b.css" layer(y);@import "//h.test/x.css" layer(x);a{}',
    "b.css": "b{}",
  });
  expect(rules).toBe('@layerx,y;@import"//h.test/x.css"layer(x);@layery{b{}}a{}');
});

test("the sheets of an anonymous layer share it", async () => {
  const files = {
    "a.css": '@import "b.css" layer;',
    "b.css": '@import "c.css";b{}',
    "c.css": "c{}",
  };
  expect(await rulesOf(files)).toMatch(/^@layer([\w-]+)\{c\{\}\}@layer\1\{b\{\}\}$/);
});

test.each([
  ["no loader", []],
  ["css-loader", ["css-loader"]],
])("@charset and remote imports go to the top, behind %s", async (_, behind) => {
  const remote = "@import url(https://f.test/x.css) layer(l) supports(display:grid) print;";
  const css = await cssOf(
    {
      "index.js": 'import "./a.css"; import "./b.css"; import "./c.css";',
      "a.css": "a{}",
      "b.css": `@charset "UTF-8";\n${remote}\nb{content:"é"}`,
      "c.css": '\uFEFF@charset "UTF-8";\nc{}',
    },
    { behind },
  );
  expect(css.replace(/\n+/g, "\n")).toBe(
    `@charset "UTF-8";\n${remote}\na{}\nb{content:"é"}\nc{}\n`,
  );
});

test("a remote import keeps the conditions of the imports above it", async () => {
  const css = await cssOf({
    "a.css": '@import "b.css" layer(a) supports(top:0) print;',
    "b.css": '@import "//h.test/1" layer(b) supports(left:0);@import "//h.test/2" (color);',
  });
  expect(css.split("\n").slice(0, 2)).toEqual([
    '@import "//h.test/1" layer(a.b) supports((top:0) and (left:0)) print;',
    '@import "//h.test/2" layer(a) supports(top:0) print and (color);',
  ]);
});

test("packages resolve by `style`, and odd names resolve too", async () => {
  const rules = await rulesOf(
    {
      "a.css":
        '@import "one";@import "~two";@import "é dir/n%231.css";@import "wow!.css";@import "off";',
      "node_modules/one/package.json": '{"exports":{"style":"./s.css","default":"./i.js"}}',
      "node_modules/one/s.css": "one{}",
      "node_modules/two/package.json": '{"main":"i.js","style":"s.css"}',
      "node_modules/two/s.css": "two{}",
      "é dir/n#1.css": "hash{b:url(i.png)}",
      "é dir/i.png": "i",
      "wow!.css": '@import "é dir/n%231.css" print;wow{}',
    },
    { resolve: { alias: { off: false } } },
  );
  expect(rules).toContain("one{}two{}hash{b:url(i.png)}@mediaprint{hash{b:url(i.png)}}wow{}");
});

test("an imported file goes through the rules that match it, or through none", async () => {
  const rules = await rulesOf(
    {
      "a.css": '@import "b.scss";@import "c.pcss";',
      "b.scss": "$c: red; b { i { color: $c } }",
      "c.pcss": "c{}",
    },
    { rules: [{ test: /\.scss$/, use: [CssExtractPlugin.loader, "sass-loader"] }] },
  );
  expect(rules).toBe("bi{color:red;}c{}");
});

test("`import` is a switch or a filter, and webpackIgnore keeps a rule", async () => {
  const files = {
    "a.css": '@import "b.css";@import "no.css" print;/* webpackIgnore: true */@import "i.css";',
    "b.css": "b{}",
  };
  const kept = '@import"no.css"print;@import"i.css";';
  expect(await rulesOf(files, { loader: { import: false } })).toContain(`@import"b.css";${kept}`);
  const filter = (url, media) => media !== "print";
  expect(await rulesOf(files, { loader: { import: { filter } } })).toContain(`${kept}b{}`);
});

test("a sheet that is imported both ways is in the chunk once", async () => {
  const output = await build({
    "index.js": 'import "./b.css"; import "./a.css";',
    "a.css": '@import "b.css";a{}',
    "b.css": "b{}",
  });
  expect(squeezed(output.clean().text("main.css"))).toBe("b{}a{}");
});
