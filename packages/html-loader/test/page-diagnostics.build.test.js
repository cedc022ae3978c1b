const { HtmlEntryPlugin } = require("@decant/html-loader");
const { Project } = require("../../../e2e/support");
const { buildPages } = require("./run-site");

test.each([
  '<img src="gone.png">',
  '<script src="gone.js"></script>',
  '<script type="module" src="gone.js"></script>',
  '<link rel="stylesheet" href="gone.css">',
  '<link rel="manifest" href="gone.json">',
])("%s is an error at its place in the page, minified or not", async (tag) => {
  const { errors } = await buildPages(
    { "index.html": `<p>\n\n   ${tag}` },
    { loader: { minimize: true } },
  );
  const at = `DECANT_FILE_NOT_FOUND: index.html:3:${tag.indexOf("gone") + 4}:`;
  expect(errors).toEqual([expect.stringContaining(at)]);
});

test("an inline module's error has the page's line", async () => {
  const html = '<p>\n\n<script type="module">\nimport "./gone.js";</script>';
  const { stats } = await buildPages({ "index.html": html });
  expect(stats.toJson().errors).toEqual([
    expect.objectContaining({ loc: "4:0-19", moduleName: expect.stringContaining("index.html") }),
  ]);
});

const CYCLE = { "a.html": '<a href="b.html">', "b.html": '<a href="a.html">' };
const inFolder = (filename) => ({ plugin: { pages: ".", filename } });

test.each([
  ["DECANT_NO_PAGES", CYCLE, { plugin: { pages: "src" } }],
  ["DECANT_PAGE_CYCLE", CYCLE, inFolder("[contenthash].html")],
  ["DECANT_PAGE_NAME_TAKEN: b.html", CYCLE, inFolder("index.html")],
  ["DECANT_PAGE_OUTSIDE: a.html", { "a.html": "" }, inFolder("../[name].html")],
  [
    "DECANT_NO_STYLESHEET: index.html:1:30",
    { "index.html": '<link rel="stylesheet" href="a.pcss">', "a.pcss": "a{top:0}" },
    { module: { rules: [{ test: /\.pcss$/, use: ["style-loader", "css-loader"] }] } },
  ],
  [
    "DECANT_NOT_A_PAGE: a.htm",
    { "a.htm": "" },
    { ...inFolder(), module: { rules: [{ test: /\.htm$/, loader: "html-loader" }] } },
  ],
])("%s", async (start, files, config) => {
  expect((await buildPages(files, config)).errors).toEqual([expect.stringContaining(start)]);
});

test.each([
  ["index.html", { "index.html": '<script type="importmap">{</script>' }],
  ["m.json", { "index.html": '<link rel="manifest" href="m.json">', "m.json": "{" }],
])("broken JSON in %s is a warning", async (file, files) => {
  const { errors, warnings } = await buildPages(files);
  expect([errors, warnings]).toEqual([
    [],
    [expect.stringContaining(`DECANT_JSON_INVALID: ${file}`)],
  ]);
});

test("a stylesheet with no rule for it is an error, and no page is passed off as good", async () => {
  const project = new Project({
    "index.html": '<link rel="stylesheet" href="a.pcss">',
    "a.pcss": "a{b:c}",
  });
  const config = { mode: "production", entry: "./index.html", plugins: [new HtmlEntryPlugin()] };
  const { errors, names } = await project.build(config);
  expect([errors, names]).toEqual([[expect.stringContaining("loader")], []]);
});

test("an unknown option is refused by name", () => {
  expect(() => new HtmlEntryPlugin({ page: "src" })).toThrow("unknown property 'page'");
});
