// A rule that is meant for `import` also matches the file behind a URL.
const { Project } = require("../../../e2e/support");
const { LOADER, runBundle, runHtml, stringConfig } = require("./run-html");
const { buildPages, PRODUCTION, SVG, targetsOf } = require("./run-site");

const SVGR = { test: /\.svg$/, use: "@svgr/webpack" };
const PLACES = `<img src="a.svg" srcset="b.svg 2x"><p style="background:url(c.svg)">
  <style>p{fill:url(d.svg)}</style><svg><use href="e.svg#a"/></svg><!--[if mso]><img src="f.svg"><![endif]-->`;
const IMAGES = Object.fromEntries(
  [..."abcdefg"].map((name) => [`${name}.svg`, `${SVG}<!--${name}-->`]),
);
const THREADED = { test: /\.html$/, use: ["thread-loader?poolRespawn=true", LOADER] };

/** The text of each SVG file that some output names. */
const imagesIn = (output, text) =>
  text.match(/[\w.]+\.svg/g).map((name) => output.text(new RegExp(`(?:^|/)${name}$`)));

test.each([
  ["@svgr/webpack", { rules: [SVGR] }],
  ["@svgr/webpack, with require()", { rules: [SVGR], options: { esModule: false } }],
  ["@svgr/webpack as a script", { rules: [{ ...SVGR, type: "javascript/auto" }] }],
  [
    "@svgr/webpack and an asset rule",
    { rules: [SVGR, { test: /\.svg$/, type: "asset/resource" }] },
  ],
  ["@svgr/webpack, in a worker", { loader: false, rules: [SVGR, THREADED] }],
  ["raw-loader", { rules: [{ test: /\.svg$/, use: "raw-loader" }], options: { esModule: false } }],
  ["asset/source", { rules: [{ test: /\.svg$/, type: "asset/source" }] }],
])("the URLs of a string lead to the images under %s", async (_, config) => {
  const { raw, output } = await runHtml(PLACES, IMAGES, config);
  expect(imagesIn(output.clean(), raw)).toEqual(Object.values(IMAGES).slice(0, -1));
});

test("so do those of a page and its sheet, while a script still gets its component", async () => {
  const output = await buildPages(
    {
      "index.html": `${PLACES}<link rel="stylesheet" href="a.css"><script type="module" src="a.js"></script>`,
      "a.css": "p{fill:url(g.svg)}",
      "a.js": 'import Icon from "./a.svg"; self.icon = Icon;',
      ...IMAGES,
    },
    { ...PRODUCTION, module: { rules: [SVGR] }, externals: { react: "React" } },
  );
  const text = output.clean().text("index.html") + output.text(/\.css$/);
  expect(imagesIn(output, text)).toEqual(Object.values(IMAGES));
  expect(output.text(/^a\..*js$/)).toContain("createElement");
});

test("a loader that gives an image still has its say, and so does one that exports a URL", async () => {
  const project = new Project({
    "page.html": '<img src="a.svg"><img src="b.svg">',
    "optimize.js": 'module.exports = (text) => text.replace(/<!--.*/, "");',
    "to-url.js": `module.exports = () => 'export default "https://cdn.test/b"';`,
    ...IMAGES,
  });
  const rules = [
    { test: /a\.svg$/, loader: project.path("optimize.js") },
    { test: /b\.svg$/, loader: project.path("to-url.js"), type: "javascript/auto" },
  ];
  const output = (await project.build(stringConfig({ rules }))).clean();
  expect(output.text("out/a.svg")).toBe(SVG);
  expect(runBundle(output).exported.default).toContain('src="https://cdn.test/b"');
});

test("HTML that a rule makes a script of is published as written, with a warning", async () => {
  const rules = [{ test: /\.htm$/, use: "raw-loader" }];
  const { output } = await runHtml('<object data="a.htm">', { "a.htm": "<p>" }, { rules });
  expect([output.text("out/a.htm"), output.warnings]).toEqual([
    "<p>",
    [expect.stringContaining("DECANT_URL_UNUSABLE: a.htm")],
  ]);
});

test("a page does not take a file's text for its URL", async () => {
  const rules = [
    { test: /a\.svg$/, type: "asset/source" },
    { test: /b\.svg$/, type: "javascript/auto", use: "raw-loader" },
  ];
  const page = { "index.html": '<img src="a.svg"><p style="fill:url(b.svg)">', ...IMAGES };
  const output = await buildPages(page, { module: { rules } });
  expect(output.text(targetsOf(output, "index.html")[0])).toBe(IMAGES["a.svg"]);
  expect(output.warnings).toEqual([expect.stringMatching(/DECANT_URL_UNUSABLE.*'b\.svg'/)]);
});
