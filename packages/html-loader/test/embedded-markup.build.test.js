const { Project } = require("../../../e2e/support");
const { files, runBundle, runHtml, stringConfig } = require("./run-html");
const { buildPages, PRODUCTION } = require("./run-site");

const FILES = files("a.png", "b.png", "a.js");
const IMG = '<img src="{a.png}">';
const source = (html) => html.replace(/(?<![{$])\{(\w\.\w+)\}/g, "$1");

/** Each names a file where it has `{a.png}`, and no other. */
const FOLLOWED = [
  ...`text/ng-template text/template text/html text/x-handlebars-template text/x-jquery-tmpl
    text/x-kendo-template text/x-jsrender TEXT/X-TEMPLATE x-tmpl-mustache`
    .split(/\s+/)
    .map((type) => `<script type="${type}">Hello ${IMG}</script>`),
  `<script type="text/x-new-library">\n  ${IMG}</script>`,
  '<script type="text/html"><img srcset="{a.png} 1x, {b.png} 2x" style="fill:url({a.png})"></script>',
  `<script type="text/html"><!--[if mso]>${IMG}<![endif]--><!-- <img src="gone.png"> --></script>`,
  `<!--[if mso]>${IMG}<![endif]-->`,
  `<!--[if !mso]><!-->${IMG}<!--<![endif]--><![if !IE]>${IMG}<![endif]>`,
  '<!--[if gte mso 9]><v:rect><v:fill src="{a.png}"/><v:image src="{b.png}"/><![endif]-->',
  "<!--[if mso]><style>p{background:url({a.png})}</style><![endif]-->",
  '<table><tr><td background="{a.png}"></td></tr></table>',
  `<!--esi ${IMG} -->`,
  '<iframe srcdoc="&lt;img src=&quot;{a.png}&quot;>"></iframe>',
];
const LEFT = [
  '<script type="application/json">["<img src=gone.png>"]</script>',
  '<script type="text/plain"><img src="gone.png"></script>',
  '<script type="text/babel"><img src="gone.png" /></script>',
  '<script type="text/html"><img src="{{ a }}"><img src="<%= a %>"><img src="i/#= a #.png"></script>',
  '<!-- webpackIgnore: true --><script type="text/html"><img src="gone.png"></script>',
  '<script type="text/html"><!-- webpackIgnore: true --><img src="gone.png"></script>',
  '<!-- webpackIgnore: true --><!--[if mso]><img src="gone.png"><![endif]-->',
];
const ROWS = [...LEFT, ...FOLLOWED].join("<hr>");

test.each([{}, { minimize: true }, { esModule: false }])(
  "a string follows the URLs of embedded markup, with %j",
  async (options) => {
    const rules = [{ test: /a\.png$/, type: "asset/resource" }];
    const { html, output } = await runHtml(source(ROWS), FILES, { options, rules });
    output.clean();
    const expected = options.minimize
      ? ROWS.replace(/(?<=<hr>)<!-- webpackIgnore: true -->/g, "")
      : ROWS;
    expect(html.split("<hr>")).toEqual(expected.split("<hr>"));
  },
);

test("a page follows them too, and publishes each image once", async () => {
  const output = await buildPages(
    { "index.html": source(FOLLOWED.join("<hr>")), ...FILES },
    { ...PRODUCTION, output: { publicPath: "https://cdn.test/" } },
  );
  const html = output.clean().text("index.html");
  expect(html.replace(/https:\/\/cdn\.test\/(\w)\.\w{8}\.png/g, "{$1.png}")).toBe(
    FOLLOWED.join("<hr>"),
  );
  expect(output.names.filter((name) => name.endsWith(".png"))).toHaveLength(2);
});

test("a page's script and sheet for an old browser keep their names, and join no bundle", async () => {
  const page =
    "<!--[if IE]><script src=a.js></script><link rel=stylesheet href=ie.css><![endif]-->";
  const others = { ...FILES, "ie.css": "p{background:url(b.png)}" };
  const output = await buildPages({ "index.html": page, ...others }, PRODUCTION);
  expect(output.clean().names).toEqual(["a.js", "b.png", "ie.css", "index.html"]);
  expect(output.text("index.html")).toBe(page);
});

test("a page's embedded markup publishes no private file", async () => {
  const output = await buildPages({
    "index.html":
      '<!--[if mso]><img src=".env"><script src="package.json"></script><![endif]--><table background="id_rsa"></table>',
    ...files(".env", "id_rsa"),
    "package.json": "{}",
  });
  expect(output.names).toEqual(["index.html"]);
  expect(output.warnings).toEqual(Array(3).fill(expect.stringContaining("DECANT_NOT_PUBLISHED")));
});

test("a missing file is a warning at its place, and its URL stays", async () => {
  const page = [
    '<script type="text/html"><img src="1.png"></script>',
    '<!--[if IE]><script src="2.js"></script><![endif]-->',
    '<style>@import "3.css";</style>',
    '<table background="4.png"></table>',
  ].join("\n");
  const { html, output } = await runHtml(page);
  const site = await buildPages({ "index.html": page });
  for (const { errors, warnings } of [output, site]) {
    const places = warnings.map(
      (text) => /DECANT_FILE_NOT_FOUND: \w+\.html:(\d+:\d+)/.exec(text)[1],
    );
    expect([errors, places.sort()]).toEqual([[], ["1:36", "2:26", "3:17", "4:20"]]);
  }
  expect([html, site.text("index.html")]).toEqual([page, page]);
});

test.each([
  [false, "a.png b.png"],
  [{ urlFilter: (_, url) => url !== "a.png" }, "a.png {b.png}"],
  [{ list: [{ tag: "img", attribute: "src", type: "src" }] }, "{a.png} b.png"],
])("`sources: %j` governs embedded markup", async (sources, expected) => {
  const page = '<!--[if mso]><img src="a.png"><v:fill src="b.png"><![endif]-->';
  const { html } = await runHtml(page, FILES, { options: { sources } });
  expect(html.match(/(?<=src=")[^"]*/g).join(" ")).toBe(expected);
});

test.each([{}, { type: "javascript/auto" }])(
  "a script in a conditional comment is a file and does not run, under a rule with %j",
  async (rule) => {
    const { html, output, context } = await runHtml(
      '<!--[if IE]><script src="a.js"></script><![endif]-->',
      { "a.js": "self.ran = true;" },
      { options: { esModule: false }, rules: [{ test: /a\.js$/, use: "babel-loader", ...rule }] },
    );
    expect(html).toContain('src="{a.js}"');
    expect([output.clean().text("out/a.js"), context.ran]).toEqual(["self.ran = true;", undefined]);
  },
);

test("a partial's embedded URLs count from its own folder", async () => {
  const project = new Project({
    "page.html": '<include src="parts/row.html"></include>',
    "parts/row.html": '<!--[if mso]><v:fill src="c.png"/><![endif]-->',
    ...files("parts/c.png"),
  });
  const output = (await project.build(stringConfig({ options: { includes: true } }))).clean();
  expect(runBundle(output).exported.default).toContain("/out/c.png");
});

test("templates that open inside each other without end build", async () => {
  const page = '<script type="text/html"><!--[if a]>'.repeat(20_000);
  expect((await runHtml(page)).html === page).toBe(true);
});
