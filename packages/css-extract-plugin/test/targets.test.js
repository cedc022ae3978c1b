const postcss = require("postcss");
const { build, cssOf, exposing, resultOf } = require("./builds");
const { differences } = require("./computed-styles");
const { originOf } = require("./source-origin");

const NESTED = `.card { color: red; & > p { color: green; &:first-child { margin-left: 7px } }
  .dark & { padding-top: 3px } @media (min-width: 100px) { border-top: 2px solid } }`;
const PAGE = '<div class="dark"><div class="card"><p>a</p><p>b</p></div></div>';
const old = { plugin: { targets: "chrome 90" } };

function nests(css) {
  let found = false;
  postcss.parse(css).walkRules((rule) => void (found ||= rule.some(({ type }) => type !== "decl")));
  return found;
}

test("nesting is lowered for a query, or for the browserslist in `context`", async () => {
  const byProject = (query) =>
    cssOf({ "a.css": NESTED, ".browserslistrc": query }, { plugin: { targets: true } });
  const sheets = [
    await cssOf({ "a.css": NESTED }, old),
    await cssOf({ "a.css": NESTED }, { ...old, behind: ["css-loader"] }),
    await byProject("chrome 90"),
    await byProject("chrome 130"),
  ];
  expect(sheets.map(nests)).toEqual([false, false, false, true]);
  expect(
    await differences(
      PAGE,
      sheets.map((css) => [NESTED, css]),
    ),
  ).toEqual([]);
});

test("prefixes and values are written for the targets, around URLs", async () => {
  const css =
    'p { user-select: none; inset: 0; mask-image: url("a b.svg") } @media (width >= 5px) { a { top: 0 } }';
  const settings = {
    plugin: { targets: ["safari 13"], minify: true },
    output: { publicPath: "/" },
  };
  const lowered = await cssOf({ "a.css": css, "a b.svg": "<svg/>" }, settings);
  for (const part of ["-webkit-user-select:none", "left:0", "(min-width:5px)"])
    expect(lowered).toContain(part);
  expect(lowered.match(/mask-image:url\("?\/a%20b\.svg"?\)/g)).toHaveLength(2);
});

test("custom media and selectors count across `@import`, in exported text too", async () => {
  const files = {
    "index.js": exposing("a.css"),
    "a.css": '@import "names.css"; @import "b.css";',
    "names.css": "@custom-media --wide (min-width: 9px); @custom-selector :--text p, b;",
    "b.css": "@media (--wide) { .card :--text { color: green } }",
  };
  const output = await build(files, { ...old, loader: { exportType: "text" } });
  const css = resultOf(output.clean()).default;
  expect(css).not.toContain("--");
  expect(await differences(PAGE, [["p { color: green }", css]])).toEqual([]);
});

test.each([
  ["p { top: 0;\n oops }", /a\.css:2:2[^]*Unknown word/, "top:0"],
  ["@media (--wide) { p { top: 0 } }", /a\.css:1:9[^]*`--wide`/, "(--wide)"],
])("%j passes through with a warning", async (css, words, kept) => {
  const output = await build({ "a.css": css }, old);
  expect(output.errors).toEqual([]);
  expect(output.warnings).toEqual([expect.stringContaining("DECANT_CSS_NOT_LOWERED")]);
  expect(output.warnings[0]).toMatch(words);
  expect(output.text("main.css")).toContain(kept);
});

test("a wrong query stops the build", async () => {
  await expect(build({ "a.css": "" }, { plugin: { targets: "crome 90" } })).rejects.toThrow(
    /DECANT_CSS_TARGETS_INVALID[^]*crome/,
  );
});

test("the source map leads through lowering and minifying", async () => {
  const files = {
    "a.css": ".a {\n  background: url(a.svg);\n  .b {\n    top: 0 } }\n\n.c { left: 0 }",
    "a.svg": "",
  };
  const settings = { plugin: { ...old.plugin, minify: true }, devtool: "source-map" };
  const output = (await build(files, settings)).clean();
  expect([".a .b", ".c"].map((rule) => originOf(output, rule))).toEqual(["a.css:3", "a.css:6"]);
});
