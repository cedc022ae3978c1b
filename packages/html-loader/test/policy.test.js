// Changes that a selector or a script could notice, each compared with the source in Chromium.
const CssExtractPlugin = require("@decant/css-extract-plugin");
const { openPage, serve } = require("../../../e2e/support");
const { page, report, testAsServed } = require("./as-served");
const { buildPages, PRODUCTION } = require("./run-site");

const LINES = "one\n\n  two\nthree";
const poem = (name = "poem") => `<p id="t" class="${name}">${LINES}</p>`;
const SHOWN = report('document.querySelector("#t").innerText');
const link = (url) => `<link rel="stylesheet" href="${url}">`;
const PRE = ".poem { white-space: pre }";

testAsServed(
  {
    "white space stays for a class that a script adds": {
      files: {
        "index.html": page(`${poem("box")}<script src="a.js"></script>${SHOWN}`, link("a.css")),
        "a.css": PRE,
        "a.js": 'document.querySelector("#t").classList.add("poem");',
      },
    },
    "and for one that it spells in parts": {
      files: {
        "index.html": page(`${poem("box")}<script src="a.js"></script>${SHOWN}`, link("a.css")),
        "a.css": ".is-raw { white-space: pre }",
        "a.js": 'var state = "raw"; document.querySelector("#t").className = "is-" + state;',
      },
    },
    "and for a style that it sets": {
      files: { "index.html": page(`${poem()}<script>t.style.whiteSpace = "pre"</script>${SHOWN}`) },
    },
    "and for a sheet that it links later": {
      files: {
        "index.html": page(`${poem()}<script src="a.js"></script>${SHOWN}`),
        "a.js": `document.write('${link("late.css")}');`,
        "late.css": PRE,
      },
    },
  },
  { result: LINES },
);

const COMPILERS = [
  { test: /\.scss$/, use: [CssExtractPlugin.loader, "sass-loader"] },
  { test: /\.ts$/, loader: "esbuild-loader" },
];

test.each([
  [
    "that TypeScript reaches under the name of its output",
    '<script type="module" src="one.ts"></script>',
    { "one.ts": 'import "./two.js";', "two.ts": 'import "./a.css";', "a.css": PRE },
  ],
  [
    "that only Sass can work out",
    link("main.scss"),
    { "main.scss": ".code { white-space: pre } .poem { @extend .code; }" },
  ],
])("white space stays for a rule %s", async (_, tag, files) => {
  const html = page(`${poem()}<p id="plain">${LINES}</p>`, tag);
  const output = await buildPages(
    { "index.html": html, ...files },
    {
      ...PRODUCTION,
      module: { rules: COMPILERS },
      resolve: { extensionAlias: { ".js": [".js", ".ts"] } },
    },
  );
  const tab = await openPage((await serve(output.clean().folder)).url);
  expect(await tab.innerText("#t")).toBe(LINES);
  expect(await tab.textContent("#plain")).toBe("one two three");
});

const ROW = '<!-- row -->\n<li>  <a href="/code/b.ts">the  source</a></li>\n';
const ADD = "// Adds.\nfunction add(first, second) {\n  return first + second;\n}\n";

testAsServed(
  {
    "a fragment that links to TypeScript keeps its bytes": {
      files: {
        "index.html": page(report('(await fetch("rows/" + "ts" + ".html")).text()')),
        "rows/ts.html": ROW,
        "code/b.ts": "export const b: number = 1;",
      },
      result: ROW,
    },
    "`keep` leaves a script as it is, and no other": {
      files: {
        "index.html": page(
          '<script src="demo/add.js"></script><script src="other.js"></script>' +
            report('{ const f = "demo/add.js"; return (await fetch(f)).text() }'),
        ),
        "demo/add.js": ADD,
        "other.js": ADD,
      },
      plugin: { mirror: { keep: ["demo/**"] } },
      result: ADD,
      check(output) {
        expect(output.text("index.html")).toContain('src="demo/add.js"');
        expect(output.text(/^other\.\w+\.js$/)).not.toContain("first");
      },
    },
  },
  { ways: ["mirrored"] },
);

test("`keep` leaves a page, a sheet and an image as they are, and warns of a page that needs the build", async () => {
  const kept = {
    "demo/page.html": page("<!-- a -->  <p>  b"),
    "demo/sass.html": page("", link("a.scss")),
    "demo/a.scss": "p { top: 0 }",
    "demo/a.css": "/* a */ p { background: url(a.svg) }",
    "demo/a.svg": "<svg/>",
  };
  const output = await buildPages(
    { "index.html": page('<img src="demo/a.svg">', link("demo/a.css")), ...kept },
    {
      ...PRODUCTION,
      module: { rules: COMPILERS },
      plugin: { pages: ".", mirror: { keep: "demo" } },
    },
  );
  expect(output.errors).toEqual([]);
  expect(output.warnings).toEqual([
    expect.stringMatching(/DECANT_KEPT_PAGE_UNBUILT[^]*sass\.html/),
  ]);
  expect(Object.fromEntries(Object.keys(kept).map((name) => [name, output.text(name)]))).toEqual(
    kept,
  );
  expect(output.text("index.html")).toMatch(/href="demo\/a\.css"[^]*src="demo\/a\.svg"/);
});
