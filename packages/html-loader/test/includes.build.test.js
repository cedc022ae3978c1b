const fs = require("node:fs");
const { AgedProject, Project, siteConfig } = require("../../../e2e/support");
const { files, runHtml, stringConfig } = require("./run-html");
const { buildPages, SVG, targetsOf } = require("./run-site");

const INCLUDES = { includes: true };
const include = (url) => `<include src="${url}"></include>`;
const run = (page, others, options, config) =>
  runHtml(page, others, { options: { ...INCLUDES, ...options }, ...config });
/** "CODE file:line:column" of each message. */
const placesOf = (messages) =>
  messages.map((message) => /(DECANT_\w+): (\S+): /.exec(message).slice(1).join(" "));

test("each way to write an include, and each place where it is only text", async () => {
  const text = [
    `<!-- ${include("a.html")} -->`,
    '<!-- <!--#include file="a.html" -->',
    `<textarea>${include("a.html")}</textarea>`,
    `<!-- webpackIgnore: true -->${include("a.html")}`,
  ];
  const includes = [
    include("a.html"),
    "<INCLUDE SRC=a.html>\n</INCLUDE>",
    '<include src="./a.html" />',
    '<include src="a.html">',
    '<!--#include file="a.html" -->',
    "<!--#include virtual='/a.html?x=1'-->",
    '<!--# include file="a.html" -->',
    include("p/nested.html"),
    include("p/from%20root.html"),
  ];
  const { html, output } = await run(
    [...includes, '<title><!--#include file="a.html" --></title>', ...text].join("|"),
    {
      "a.html": "A",
      "p/nested.html": include("b.html"),
      "p/b.html": '<!--#include file="../a.html" -->',
      "p/from root.html": include("p/b.html"),
    },
  );
  output.clean();
  expect(html.split("|")).toEqual([...includes.map(() => "A"), "<title>A</title>", ...text]);
});

test("without the option, an include stays as written", async () => {
  expect((await runHtml(include("a.html"), { "a.html": "A" })).html).toBe(include("a.html"));
});

test("a partial's URLs count from its own folder", async () => {
  const same = (html) => [html, html];
  const rows = [
    [
      '<img src="a.png" srcset="./a.png 1x,../b.png 2x">',
      '<img src="{a.png}" srcset="{a.png} 1x,{b.png} 2x">',
    ],
    ["<p style=background:url(a.png)>", "<p style=background:url({a.png})>"],
    ['<style>p{top:url("a.png#x")}</style>', '<style>p{top:url("{a.png}#x")}</style>'],
    ['<img src="(1).png"><img src="@/b.png">', '<img src="{(1).png}"><img src="{b.png}">'],
    [
      '<a href="x.html?a&amp;b#c"><a href=".."><a href="./">',
      '<a href="my%20p/x.html?a&amp;b#c"><a href="./"><a href="my%20p/">',
    ],
    [
      '<form action="go"><a href="x/{{ id }}">',
      '<form action="my%20p/go"><a href="my%20p/x/{{ id }}">',
    ],
    [
      '<meta http-equiv="refresh" content="1;url=x">',
      '<meta http-equiv="refresh" content="1;url=my%20p/x">',
    ],
    ['<p data-src="a.png" data-host="a.test">', '<p data-src="my%20p/a.png" data-host="a.test">'],
    [
      '<script type="importmap">{"imports":{"a":"./a.js"}}</script>',
      '<script type="importmap">{"imports":{"a":"./my p/a.js"}}</script>',
    ],
    [
      '<script type="module">import "./a.js"; import "b"; import("../c.js"); new URL("d", import.meta.url)</script>',
      '<script type="module">import "./my p/a.js"; import "b"; import("./c.js"); new URL("./my p/d", import.meta.url)</script>',
    ],
    same('<a href="#top"><a href="?page=2"><a href=""><a href="/x"><a href="mailto:a@a.test">'),
    same('<a href="{{ url }}"><!-- webpackIgnore: true --><img src="a.png">'),
  ];
  const project = { "my p/h.html": rows.map(([from]) => from).join("\n") };
  const { html, output } = await run(
    include("my p/h.html"),
    { ...project, ...files("my p/a.png", "my p/(1).png", "b.png") },
    {},
    { resolve: { alias: { "@": "." } } },
  );
  output.clean();
  expect(html.split("\n")).toEqual(rows.map(([, to]) => to));
});

test("a partial is decoded by its own bytes, and may declare the page's encoding", async () => {
  const bytes = (text) => Buffer.from(text, "latin1");
  const { html, output } = await run(bytes(`${include("head.html")}\xc4\xc1${include("b.html")}`), {
    "head.html": bytes("<meta charset=koi8-r>\xc4"),
    "b.html": Buffer.from("\uFEFF€", "utf16le"),
  });
  output.clean();
  expect(html).toBe("<meta charset=utf-8>дда€");
});

test("a bad include is an error at its own line", async () => {
  const outside = new Project({ "secret.html": "secret" });
  const project = new Project({
    "page.html": [
      ...["gone.html", "", "https://a.test/a.html", "p", ".env", "a.pem", "link.html", "env.html"],
      ...[`../${outside.root.split(/[\\/]/).at(-1)}/secret.html`, "p/b.html", "p/a.html"],
    ]
      .map(include)
      .concat('<!--#echo var="a" -->', '<include src="p/c.html" locals="{}"></include>')
      .join("\n"),
    "p/a.html": `\n ${include("b.html")}`,
    "p/b.html": include("a.html"),
    "p/c.html": "",
    ".env": "secret",
    "a.pem": "secret",
  });
  fs.symlinkSync(outside.path("secret.html"), project.path("link.html"));
  fs.symlinkSync(project.path(".env"), project.path("env.html"));
  const output = await project.build(stringConfig({ options: INCLUDES }));
  expect(placesOf(output.errors).sort()).toEqual([
    "DECANT_INCLUDE_CYCLE p/a.html:2:2",
    "DECANT_INCLUDE_INVALID page.html:2:1",
    "DECANT_INCLUDE_INVALID page.html:3:1",
    "DECANT_INCLUDE_NOT_FOUND page.html:1:1",
    "DECANT_INCLUDE_NOT_FOUND page.html:4:1",
    ...[5, 6, 7, 8, 9].map((line) => `DECANT_INCLUDE_REFUSED page.html:${line}:1`),
  ]);
  expect(output.errors.join()).toContain("p/a.html -> p/b.html -> p/a.html");
  expect(placesOf(output.warnings)).toEqual([
    "DECANT_INCLUDE_UNSUPPORTED page.html:12:1",
    "DECANT_INCLUDE_UNSUPPORTED page.html:13:1",
  ]);
  expect(output.text("main.js")).not.toContain("secret");
});

test.each([
  ["100,000 includes", 30, 10, ""],
  ["100 levels", 101, 1, ""],
  ["MiB", 4, 10, "x".repeat(100_000)],
])("expansion stops at the limit of %s", async (limit, depth, width, leaf) => {
  const partials = Array.from({ length: depth + 1 }, (_, level) => [
    `${level}.html`,
    level < depth ? include(`${level + 1}.html`).repeat(width) : leaf,
  ]);
  const { output } = await run(include("0.html"), Object.fromEntries(partials));
  expect(output.errors).toEqual([
    expect.stringMatching(`DECANT_INCLUDE_LIMIT: \\d+.html:1:.*${limit}`),
  ]);
});

test("the preprocessor sees partials, and can write includes", async () => {
  const preprocessor = (html) => `${html.replaceAll("{{ x }}", "b")}${include("p/b.html")}`;
  const { html } = await run(
    include("p/a.html") + include("p/{{ x }}.html"),
    { "p/a.html": '<a href="a">{{ x }}', "p/b.html": '<a href="b">' },
    { preprocessor },
  );
  expect(html).toBe('<a href="p/a">b<a href="p/b"><a href="p/b">');
});

test("a partial's code requires files from its own folder", async () => {
  const { html } = await run(
    include("p/a.html"),
    { "p/a.html": '${require("./b.js")}', "p/b.js": 'module.exports = "B"' },
    { interpolate: true },
  );
  expect(html).toBe("B");
});

describe("in a site", () => {
  const pages = {
    "src/index.html": `<!doctype html>${include("parts/h.html")}`,
    "src/blog/a.html": `<!doctype html>\n\n${include("/parts/h.html")}`,
  };
  const config = () => siteConfig({}, { pages: "src" }, INCLUDES);

  test("a partial's tags are the page's own, under a <base> too", async () => {
    const output = await new Project({
      ...pages,
      "src/blog/based.html": `<base href="../">${include("../parts/h.html")}`,
      "src/parts/h.html": '<link rel="stylesheet" href="h.css"><a href="../blog/a.html"></a>',
      "src/parts/h.css": "p { top: 0 }",
    }).build(config());
    const targets = [output.clean().name(/\.css$/), "blog/a.html"];
    expect(targetsOf(output, "index.html")).toEqual(targets);
    expect(targetsOf(output, "blog/a.html")).toEqual(targets);
    expect(output.text("blog/based.html")).toContain('<a href="blog/a.html">');
    expect(output.names).not.toContain("parts/h.html");
  });

  test("a fault in a partial is reported once, from the cache too, until it is mended", async () => {
    const project = new AgedProject({
      ...pages,
      "src/parts/h.html": `<p>\n  <img src="gone.svg">\n${include("gone.html")}`,
    });
    const build = () => project.build({ ...config(), cache: project.cache });
    for (const { errors } of [await build(), await build()]) {
      expect(placesOf(errors).sort()).toEqual([
        "DECANT_FILE_NOT_FOUND src/parts/h.html:2:13",
        "DECANT_INCLUDE_NOT_FOUND src/parts/h.html:3:1",
      ]);
      expect(errors.join()).toContain("Can't resolve 'gone.svg'");
    }
    project.write({ "src/parts/gone.svg": SVG, "src/parts/gone.html": "Found" });
    expect((await build()).clean().text("index.html")).toContain("Found");
  });

  test("a partial that `interpolate` brings in is part of the page", async () => {
    const output = await buildPages(
      {
        "index.html":
          '<head>${require("./parts/head.html")}</head>' +
          '<script type="text/template">${require("./parts/row.html")}</script>',
        "parts/head.html": '<script type="module" src="a.js"></script>${require("./deep/b.html")}',
        "parts/deep/b.html": '\n<img src="gone.svg">',
        "parts/row.html": '<img src="a.svg">',
        "parts/a.svg": SVG,
        "parts/a.js": 'import "./b.js";',
        "parts/b.js": 'self.b = "bundled";',
      },
      { loader: { interpolate: true } },
    );
    expect(placesOf(output.errors)).toEqual(["DECANT_FILE_NOT_FOUND parts/deep/b.html:2:11"]);
    expect(output.text(/\.js$/)).toContain("bundled");
    expect(output.text("index.html")).toContain(output.name(/\.svg$/));
  });

  test("after a preprocessor, an error has the true line or says where it counts", async () => {
    const preprocessor = (html) => "<p>\n".repeat(30) + html.replace("NAME", "lost");
    const { errors } = await buildPages(
      { "index.html": '<img src="NAME.png">\n<b><img src="gone.png">' },
      { loader: { preprocessor } },
    );
    expect(placesOf(errors)).toEqual([
      "DECANT_FILE_NOT_FOUND index.html:2:14",
      "DECANT_FILE_NOT_FOUND index.html:31:11",
    ]);
    expect(errors.map((error) => error.includes("`preprocessor` returned"))).toEqual([false, true]);
  });

  test("a loader that gives JavaScript for a page is an error, and the remedy works", async () => {
    const build = (...between) => {
      const project = new Project({
        "index.html": "<p>Hello",
        "to-js.js": "module.exports = (text) => `export default ${JSON.stringify(text)};`",
      });
      const rules = [{ test: /\.html$/, use: [...between, project.path("to-js.js")] }];
      return project.build(siteConfig({ module: { rules } }));
    };
    expect((await build()).errors).toEqual([
      expect.stringContaining("DECANT_PAGE_IS_SCRIPT: index.html: to-js.js gave JavaScript"),
    ]);
    expect((await build("@decant/extract-loader")).clean().text("index.html")).toBe("<p>Hello");
  });
});
