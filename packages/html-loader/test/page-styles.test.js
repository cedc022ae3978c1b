const { createHash } = require("node:crypto");
const CssExtractPlugin = require("@decant/css-extract-plugin");
const { computedStyle } = require("../../../e2e/support");
const { buildPages, PRODUCTION, SVG, targetsOf, troublesOf, visit } = require("./run-site");

const link = (name, attributes = "") => `<link rel="stylesheet" href="${name}" ${attributes}>`;
const sides = (page) =>
  Promise.all(["top", "left", "right", "bottom"].map((side) => computedStyle(page, "p", side)));

test.each([
  ["as files", {}],
  ["inline", { plugin: { inline: true } }],
  [
    "with splitChunks",
    { optimization: { splitChunks: { chunks: "all", minSize: 0, minChunks: 1, name: "all" } } },
  ],
])("links, styles and imported CSS keep their cascade %s", async (_, config) => {
  const files = {
    "index.html": `<head><script type="module" src="m.js"></script>${link("a.css")}
      <style>p { left: 2px; right: 2px; bottom: 2px }</style>${link("b.css")}
      ${link("no.css", 'media="print"')}${link("no.css", "disabled")}
      <link rel="alternate stylesheet" title="Other" href="no.css"></head><p>`,
    "a.css": "p { top: 1px; left: 1px }",
    "b.css": "p { right: 3px; bottom: 3px }",
    "no.css": "p { top: 9px }",
    "m.js": 'import "./m.css"',
    "m.css": "p { bottom: 4px }",
  };
  const page = await visit(await buildPages(files, { ...PRODUCTION, ...config }));
  expect(await sides(page)).toEqual(["1px", "2px", "3px", "4px"]);
  expect(troublesOf(page)).toEqual([]);
});

test("two pages that link two sheets in opposite orders share two files and no script", async () => {
  const files = {
    "a.html": `${link("a.css")}${link("b.css")}<p>`,
    "b.html": `${link("b.css")}${link("a.css")}<p>`,
    "a.css": "p { top: 1px }",
    "b.css": "p { top: 2px }",
  };
  const output = await buildPages(files, { ...PRODUCTION, plugin: { pages: "." } });
  expect(output.names.map((name) => name.replace(/\.\w{8}\./, ".#."))).toEqual([
    "a.#.css",
    "a.html",
    "b.#.css",
    "b.html",
  ]);
  expect(await computedStyle(await visit(output, "a.html"), "p", "top")).toBe("2px");
  expect(await computedStyle(await visit(output, "b.html"), "p", "top")).toBe("1px");
});

test("Sass, an empty sheet and an import in <style> work through the rules", async () => {
  const files = {
    "index.html": `${link("a.scss")}${link("empty.css")}<style>@import "b.css";</style><p>`,
    "a.scss": "$gap: 5px; p { top: $gap }",
    "b.css": "p { left: 6px }",
    "empty.css": "",
  };
  const rules = [{ test: /\.scss$/, use: [CssExtractPlugin.loader, "sass-loader"] }];
  const page = await visit(await buildPages(files, { module: { rules } }));
  expect(await sides(page)).toEqual(["5px", "6px", "auto", "auto"]);
  expect(troublesOf(page)).toEqual([]);
});

test.each([
  ["../", "/sub/folder/"],
  ["/", "/"],
])("<base href=%j> is respected", async (base, prefix) => {
  const files = {
    "docs/a.html": `<base href="${base}">${link("a.css")}<p><img src="i.svg"><a href="b.html">B</a>`,
    ...{ "a.css": "p { top: 1px }", "i.svg": SVG, "b.html": "<h1>B</h1>" },
  };
  const page = await visit(
    await buildPages(files, { plugin: { pages: "." } }),
    "docs/a.html",
    prefix,
  );
  expect([await computedStyle(page, "p", "top"), troublesOf(page)]).toEqual(["1px", []]);
  await page.click("a");
  expect(await page.textContent("h1")).toBe("B");
});

test.each([undefined, "sha512"])(
  "integrity is that of the final bytes, with the option %s",
  async (integrity) => {
    const files = {
      "index.html": `${link("a.css", 'integrity="sha256-old"')}<script src="c.js"></script>
      <script type="module" src="m.js" integrity="sha384-old"></script><p>`,
      "a.css": "p { top: 1px; background: url(i.svg) }",
      ...{
        "c.js": "var  c = 1",
        "m.js": 'import "./m.css"; import("./l.js")',
        "l.js": "self.l = 1",
      },
      ...{ "m.css": "p { left: 2px }", "i.svg": SVG },
    };
    const output = await buildPages(files, { ...PRODUCTION, plugin: { integrity } });
    const page = await visit(output);
    const tags = await page.$$eval("[integrity]", (all) =>
      all.map((tag) => [tag.getAttribute("src") ?? tag.getAttribute("href"), tag.integrity]),
    );
    expect(tags).toHaveLength(integrity ? 4 : 2);
    for (const [name, value] of tags) {
      expect(value.slice(7)).toBe(
        createHash(value.slice(0, 6)).update(output.files[name]).digest("base64"),
      );
    }
    expect([await sides(page), troublesOf(page)]).toEqual([["1px", "2px", "auto", "auto"], []]);
  },
);

test("inline rebases and escapes a small sheet, and leaves a large one a file", async () => {
  const files = {
    "docs/a.html": `${link("../css/small.css", 'media="screen"')}${link("../css/large.css")}<p>`,
    "css/small.css": 'p { background: url(i.svg) } p::after { content: "</style>" }',
    "css/large.css": `p { --long: ${"a".repeat(300)} }`,
    "css/i.svg": SVG,
  };
  const output = await buildPages(files, { ...PRODUCTION, plugin: { pages: ".", inline: 200 } });
  const page = await visit(output, "docs/a.html");
  expect(output.name(/\.css$/)).toMatch(/large/);
  expect(await computedStyle(page, "p", "background-image")).toBe(
    `url("${page.server.url}${output.name(/\.svg$/)}")`,
  );
  expect(await page.$eval("p", (p) => getComputedStyle(p, "::after").content)).toBe('"</style>"');
});

test("hints preload the fonts of the page's CSS and the scripts that it starts with", async () => {
  const files = {
    "index.html": `<head>${link("a.css")}</head><script type="module" src="m.js"></script>`,
    "a.css": "@font-face { font-family: a; src: url(a.woff2), url(a.ttf) }",
    ...{
      "a.woff2": "woff2",
      "a.ttf": "ttf",
      "m.js": 'self.m = () => import("./l.js")',
      "l.js": "",
    },
  };
  const output = (await buildPages(files, { ...PRODUCTION, plugin: { hints: true } })).clean();
  expect(targetsOf(output, "index.html", "rel=.\\w*preload. href")).toEqual([
    output.name(/\.woff2$/),
    output.name(/^m\./),
  ]);
  expect(output.text("index.html")).toContain('as="font" type="font/woff2" crossorigin');
});
