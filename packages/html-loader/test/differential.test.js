const fs = require("node:fs");
const path = require("node:path");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const { NODE_MODULES, Project } = require("../../../e2e/support");
const { files, LOADER, runBundle, runHtml, stringConfig } = require("./run-html");

const PEER = "html-loader";
const FILES = files("a.png", "b.png", "a.svg", "a.css", "a.js", "a.mp4", "a&b.png");

/** What a loader makes of a page: the string and the emitted files, or that it fails. */
async function resultOf(loader, page, options) {
  const { output, raw } = await runHtml(page, FILES, { loader, options }).catch(() => ({}));
  return raw === undefined ? "fails" : { raw, names: output.names };
}

const EVERY_SOURCE = `<!doctype html>
<html><head>
  <link rel="stylesheet" href="a.css"><link rel="shortcut icon" href="./a.png?v=1"><link rel="author" href="x">
  <link rel="preload" imagesrcset="a.png 1x, b.png 2x"><link itemprop="image" href="b.png">
  <meta property="og:image" content="a.png"><meta name="description" content="a.png">
  <meta name="msapplication-task" content="name=x;icon-uri=a.png">
  <script src="a.js" type="module"></script><script src="x" type="text/plain"></script>
</head><body>
  <picture><source srcset="a.png 100w,b.png 200w"><img src='/a.png' alt=""></picture>
  <video src="a.mp4" poster="a.png"><track src="a.svg"></video><audio src="a.mp4"></audio>
  <object data="a.svg"></object><embed src="a.svg"><input type="image" src="a.png">
  <svg><use href="a.svg#a"></use><image xlink:href="a.png"></image></svg>
  <!-- webpackIgnore: true --><img src="x"><noscript><img src="b.png"></noscript>
  <p class=" a  b ">Some   <b>text</b>, \`\${here}\` \\ </p><pre> a
    b </pre>
</body></html>`;

test.each([
  {},
  { minimize: true },
  { minimize: { removeComments: true, collapseWhitespace: true } },
  { sources: false },
  { sources: { scriptingEnabled: false, urlFilter: (_, url) => url !== "a.png" } },
  {
    sources: {
      list: [
        {
          attribute: "content",
          type: "src",
          filter: (tag, name, all) => all.length === 2 && all[0].value === "description",
        },
      ],
    },
  },
])("with %j the result is html-loader's", async (options) => {
  const expected = await resultOf(PEER, EVERY_SOURCE, options);
  expect(expected).not.toBe("fails");
  expect(await resultOf(LOADER, EVERY_SOURCE, options)).toEqual(expected);
});

// docs/migration.md lists these. One that goes away fails its test.
test.each([
  ["character references are read", '<img src="a&amp;b.png">'],
  ["an empty URL stays", '<img src="">'],
  ["template syntax inside a URL stays", '<img src="img/{{ name }}.png">'],
  ["a fragment stays text", '<img src="a.png#${1}">'],
  ["url() in styles is replaced", '<p style="background:url(a.png)">'],
  [
    "an unquoted URL is escaped and not quoted",
    "<img src=a.png?a=b>",
    {},
    { output: { assetModuleFilename: "[name][ext][query]" } },
  ],
  ["a legacy encoding is read", Buffer.from("<meta charset=latin1>\xe9", "latin1")],
  ["a < in text minifies", "<p>a < b</p>", { minimize: true }],
  ["minifying adds no end tags", "<p>a", { minimize: true }],
  [
    "minifying renames nothing in scripts",
    "<script>function f(long) { return long }</script>",
    { minimize: true },
  ],
  ["minifying rewrites no CSS values", "<style>a { color: #ff0000 }</style>", { minimize: true }],
])("known difference: %s", async (_, page, options = {}, config = {}) => {
  const run = (loader) =>
    runHtml(page, FILES, { loader, options, ...config }).then(({ raw }) => raw);
  const ours = await run(LOADER);
  expect(ours).toEqual(expect.any(String));
  expect(ours).not.toEqual(await run(PEER));
});

test.each([
  "startbootstrap-sb-admin-2",
  "startbootstrap-creative/dist",
  "todomvc/examples/backbone",
  "reveal.js",
])("the pages of %s give html-loader's strings and files", async (site) => {
  const folder = path.join(NODE_MODULES, site);
  const pages = fs.readdirSync(folder).filter((name) => /^(?!demo).*\.html$/.test(name));
  const requires = pages.map(
    (name) => `require(${JSON.stringify(path.join(folder, name))}).default`,
  );
  const project = new Project({ "index.js": `module.exports = [${requires}]` });
  const results = [];
  for (const loader of [PEER, LOADER]) {
    const config = stringConfig({
      loader,
      entry: "./index.js",
      output: { assetModuleFilename: "[hash][ext]" },
    });
    const output = (await project.build(config)).clean();
    results.push({ pages: [...runBundle(output).exported], names: output.names });
  }
  expect(results[1]).toEqual(results[0]);
});

test("as an html-webpack-plugin template it gives html-loader's page", async () => {
  const project = new Project({ "page.html": EVERY_SOURCE, "index.js": "", ...FILES });
  const pages = [];
  for (const loader of [PEER, LOADER]) {
    const plugins = [
      new HtmlWebpackPlugin({ template: "./page.html", filename: "sub/index.html" }),
    ];
    const config = stringConfig({
      loader,
      entry: "./index.js",
      plugins,
      output: { publicPath: "auto" },
    });
    pages.push((await project.build(config)).clean().text("sub/index.html"));
  }
  expect(pages[1]).toBe(pages[0]);
  expect(pages[1]).toContain('src="../out/a.png"');
});

test("a file with webpack's built-in HTML type is left to webpack, with a warning", async () => {
  const project = new Project({ "page.html": '<img src="a.png">', ...FILES });
  const rules = [{ test: /\.html$/, type: "html" }];
  const output = await project.build(stringConfig({ rules, experiments: { html: true } }));
  expect([output.errors, output.warnings]).toEqual([
    [],
    [expect.stringContaining("DECANT_HTML_CLAIMED")],
  ]);
  expect(output.names).toContain("out/a.png");
});
