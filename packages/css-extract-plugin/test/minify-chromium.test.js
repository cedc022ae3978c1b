const fs = require("node:fs");
const { gzipSync } = require("node:zlib");
const fc = require("fast-check");
const { Project } = require("../../../e2e/support");
const { build, cssOf } = require("./builds");
const { differences } = require("./computed-styles");

const ours = { optimization: { minimize: true, minimizer: [] } };
const read = (name) => fs.readFileSync(require.resolve(name), "utf8");

const PAGE = `<nav class="navbar navbar-expand-lg flex p-4"><a class="navbar-brand" href="#">a</a></nav>
<div class="card shadow-lg md:grid"><h1 class="card-title title is-1 text-3xl">b</h1></div>
<input class="form-control input ring-2"><button class="btn btn-primary button is-primary bg-sky-500/50">c</button>
<p class="alert alert-warning notification is-warning lg:mt-8">d</p>
<table class="table table-striped is-striped"><tr><td class="rotate-45">e</td></tr></table>`;

async function tailwind() {
  const colours = ["bg", "text", "border"].flatMap((kind) =>
    ["red", "sky", "lime", "zinc"].flatMap((hue) =>
      [100, 500, 900].map((n) => `${kind}-${hue}-${n}`),
    ),
  );
  const classes = [...colours.flatMap((name) => [name, `hover:${name}/50`, `md:${name}`])];
  classes.push(...PAGE.match(/[\w:/-]+/g));
  const theme = ["theme", "preflight"].map((name) => read(`tailwindcss/${name}.css`)).join("");
  return (await require("tailwindcss").compile(`${theme}@tailwind utilities;`)).build(classes);
}

async function builtIn(files, module) {
  const output = await new Project({ "index.js": 'import "./a.css";', ...files }).build({
    ...{ entry: "./index.js", experiments: { css: true }, module },
    optimization: { minimize: true, minimizeOptions: { javascript: false } },
    output: { pathinfo: false },
  });
  return output.text("main.css");
}

test.each([
  ["Bootstrap", () => read("bootstrap/dist/css/bootstrap.css")],
  ["Bulma", () => read("bulma/css/bulma.css")],
  ["Tailwind", tailwind],
])(
  "%s is no larger than with the built-in CSS, and styles a page as its source",
  async (_, get) => {
    const source = await get();
    const css = await cssOf({ "a.css": source }, ours);
    expect(gzipSync(css).length).toBeLessThanOrEqual(
      gzipSync(await builtIn({ "a.css": source })).length,
    );
    expect(await differences(PAGE, [[source, css]], [400, 1280])).toEqual([]);
  },
);

test("CSS Modules with names of one length are no larger than with the built-in CSS", async () => {
  const ids = Array.from({ length: 100 }, (_, id) => id);
  const files = Object.fromEntries(
    ids.map((id) => [`${id}.css`, `.a { margin: ${id}px 0px }\n.a:hover .b { color: #ff0000 }`]),
  );
  files["index.js"] = ids.map((id) => `import * as s${id} from "./${id}.css"; f(s${id});`).join("");
  const localIdentName = "m[name]-[local]";
  const css = await cssOf(files, { ...ours, loader: { modules: { localIdentName } } });
  const theirs = await builtIn(files, {
    rules: [{ test: /\.css$/, type: "css/module", generator: { localIdentName } }],
  });
  expect(gzipSync(css).length).toBeLessThanOrEqual(gzipSync(theirs).length);
});

const list = (text) => text.split(/\s*\|/);
const SELECTORS = list(`.a|.b|p|.a,.b|.a,:-moz-nothing|.a::before|div>.a|#x|.\\61|[class="a b"]
  |:is(.a,:unknown)|* html .a|*:first-child+html .a|p:nth-child(2n+1)|.a:not(.b)`);
const DECLARATIONS = list(`color:#FF0000|color:rgb(0 0 255/50%)|color:red!important|color:x(1)
  |margin:0px 1.0px|margin-left:calc(1px + 2px)|margin-inline:4px|*margin:9px|_margin:8px|margin:7px\\9
  |content:"a  b"|content:'\\"'|--m: 1px  2px|margin:var(--m,3px)|height:10vh|height:10dvh|height:1zz
  |font:12px/1 "A B",serif|font-weight:bold|flex:1 1 0px|transform:translate(0px,0px)|unknown:{a:b}
  |filter:progid:DXImageTransform.Microsoft.Alpha(Opacity=50)|&:first-child{color:blue}|all:unset`);
const WRAPPERS =
  list(`%|%|%|@media (min-width:1px){%}|@media print{%}|@media \\0screen{%}|@layer x{%}
  |@layer y{%}|@layer y{}%|@supports (top:0){%}|@unknown a{%}|@media (--custom){%}|div{%}`);

// For a longer run: SHEETS=3000 SEED=7 npx jest minify-chromium
test("generated sheets, with hacks and unknown syntax, keep their computed styles", async () => {
  const rule = fc
    .tuple(
      fc.constantFrom(...WRAPPERS),
      fc.constantFrom(...SELECTORS),
      fc.array(fc.constantFrom(...DECLARATIONS), { maxLength: 4 }),
    )
    .map(([around, selector, body]) =>
      around.replace("%", () => `${selector} { ${body.join(" ; ")} }`),
    );
  const { SHEETS = 80, SEED = 1 } = process.env;
  const sheets = fc
    .sample(fc.array(rule, { minLength: 2, maxLength: 6 }), { seed: +SEED, numRuns: +SHEETS })
    .map((rules) => rules.join("\n"));
  const files = Object.fromEntries(sheets.map((css, id) => [`${id}.css`, css]));
  const entry = Object.fromEntries(sheets.map((_, id) => [id, `./${id}.css`]));
  const output = (await build(files, { ...ours, entry })).clean();
  const pairs = sheets.map((css, id) => [css, output.text(`${id}.css`)]);
  const html = '<div><p class="a b" id="x">a</p><p class="a">b</p></div>';
  expect(await differences(html, pairs)).toEqual([]);
  expect(pairs.filter(([a, b]) => b.length < a.length).length).toBe(pairs.length);
}, 600_000);
