// Chromium is the oracle: a page must get the same styles from the built CSS as from the sources.
const fc = require("fast-check");
const { openPage, Project, serve } = require("../../../e2e/support");
const { cssConfig } = require("./builds");

const BODY = `<p class="p"><a class="a" href="#"></a></p>
<svg><a class="a" xlink:href="#"><text class="p"></text></a></svg>`;
const PROPERTIES = ["z-index", "order", "flex-grow", "flex-shrink", "background-image"];

/** For each case, the styles that its list of sheets gives, in a document of its own. */
async function stylesOf(page, linksByCase) {
  return page.evaluate(
    async ([cases, body, properties]) => {
      const all = [];
      for (const links of cases) {
        const frame = document.body.appendChild(document.createElement("iframe"));
        const tags = links.map((href) => `<link rel="stylesheet" href="${href}">`);
        frame.srcdoc = `<!doctype html>${tags.join("")}${body}`;
        await new Promise((resolve) => (frame.onload = resolve));
        const styles = Array.from(frame.contentDocument.querySelectorAll(".a, .p"), (element) => {
          const style = frame.contentWindow.getComputedStyle(element);
          return properties.map((name) => style.getPropertyValue(name)).join();
        });
        const urls = styles.join("|").match(/http[^"]*/g) ?? [];
        const images = await Promise.all(urls.map(async (url) => (await fetch(url)).text()));
        all.push(styles.join("|").replace(/http[^"]*/g, () => images.shift()));
        frame.remove();
      }
      return all;
    },
    [linksByCase, BODY, PROPERTIES],
  );
}

/** Each case is a folder of files. Its a.css and z.css are linked, or built into one file. */
async function compare(cases, settings) {
  const project = new Project({ "index.html": "", "kept.css": ".a,.p{z-index:99;order:99}" });
  const entry = {};
  const sources = Object.values(cases).map((files, index) => {
    for (const [name, text] of Object.entries(files)) project.write({ [`${index}/${name}`]: text });
    const sheets = ["a.css", "z.css"].filter((name) => name in files);
    entry[`out/${index}`] = sheets.map((name) => `./${index}/${name}`);
    return entry[`out/${index}`];
  });
  const loader = { import: { filter: (url) => !url.includes("kept") } };
  const config = cssConfig({
    entry,
    loader,
    output: { assetModuleFilename: "[hash][ext]" },
    ...settings,
  });
  const output = await project.build(config);
  expect(output.errors).toEqual([]);
  const page = await openPage((await serve(project.root)).url);
  const built = Object.keys(entry).map((name) => [`dist/${name}.css`]);
  const named = (styles) => Object.keys(cases).map((name, index) => [name, styles[index]]);
  expect(named(await stylesOf(page, built))).toEqual(named(await stylesOf(page, sources)));
}

const ONE = ".a{z-index:1}";
const TWO = ".a{z-index:2}";
const NEXT = ".a{order:3}.p{order:4}";
const SVG = "url(http://www.w3.org/2000/svg)";

/** postcss, and so css-loader, accepts these. */
const PARSEABLE = {
  "a semicolon at the end": { "a.css": `${ONE};`, "z.css": NEXT },
  "an at-rule with no end": { "a.css": `${ONE}@layer a`, "z.css": NEXT },
  "a default namespace first": {
    "a.css": `@namespace ${SVG};a{z-index:1}.p,:not(.q){flex-grow:2}`,
    "z.css": NEXT,
  },
  "a default namespace later": {
    "a.css": NEXT,
    "z.css": `@namespace ${SVG};@media all{a>:is(.p),*|p{z-index:1}}.a{&>.p{order:7}}`,
  },
  "one prefix for two namespaces": {
    "a.css": `@namespace n ${SVG};n|a{z-index:1}`,
    "z.css": '@namespace n "http://www.w3.org/1999/xlink";[n|href]{order:2}',
  },
  "a layer under two media": {
    "a.css": '@import "m.css" screen;@layer x{.a{z-index:1}}@layer y{.a{z-index:2}}',
    "m.css": '@import "b.css" layer(y) print;',
    "b.css": ONE,
  },
  "an anonymous layer of two sheets": {
    "a.css": '@import "m.css" layer;',
    "m.css": `@import "b.css";${ONE}`,
    "b.css": `a${TWO}`,
  },
};

const ENDINGS = [
  "}",
  "@media all{",
  ".p{order:1",
  '.p{a:"b\\',
  ".p{a:[(",
  "/*",
  ".p",
  "\\",
  "-->",
  ".p{a:url(#b",
];

test("a joined file styles a page as its sheets do", async () => {
  await compare({
    ...PARSEABLE,
    ...Object.fromEntries(
      ENDINGS.map((ending) => [
        `a sheet that ends in ${ending}`,
        {
          "a.css": '@import "b.css" screen;@import "b.css";',
          "b.css": ONE + ending,
          "z.css": NEXT,
        },
      ]),
    ),
    "a stray brace under a condition": {
      "a.css": '@import "b.css" print;',
      "b.css": `}${ONE}${TWO}`,
    },
    "a late import": { "a.css": '.p{order:1}@import "b.css";', "b.css": ONE },
    "an import after a dropped rule": { "a.css": '@unknown;!{}@import "b.css";', "b.css": ONE },
    "an escaped import": { "a.css": '@\\69mport u\\72l("(shop)/b.css");', "(shop)/b.css": ONE },
    "a NUL in a URL": { "a.css": "@import url(b\0.css);", "b\uFFFD.css": ONE },
    "the layer of an import that brings no sheet": {
      "a.css": `@import "a.css" layer(x);@import "" layer(y);
        @layer z{.a{z-index:1;order:1}}@layer x{${TWO}}@layer y{.a{order:2}}`,
    },
    "malformed imports": {
      "a.css": '@import url("b.css" c);@import "b.css" layer();@import "b.css"{}',
      "b.css": ONE,
    },
    "a kept import between sheets": {
      "a.css": NEXT,
      "z.css": '@import "s/b.css";@import "/kept.css";.p{order:5}',
      "s/b.css": ".a{z-index:1;background:url(i.svg)}",
      "s/i.svg": "image",
    },
    "a kept import that opens a later sheet": { "a.css": NEXT, "z.css": '@import "/kept.css";' },
    "a kept import under two media": {
      "a.css": '@import "b.css" screen;',
      "b.css": "@import url(/kept.css) (min-width:1px);",
    },
    "a URL in a custom property": {
      "a.css": '@import "s/b.css";.a{background:var(--i)}.p{background:var(--typed)}',
      "s/b.css":
        '@property --typed{syntax:"<url>|none";inherits:true;initial-value:none}*{--i:url(i.svg);--typed:url(i.svg)}',
      "i.svg": "beside the user",
      "s/i.svg": "beside the definition",
    },
  });
});

test("it does so after css-loader too", async () => {
  const held = {
    "a.css": '@import "b.css";/* webpackIgnore: true */@import "/kept.css";',
    "b.css": ONE,
  };
  await compare({ ...PARSEABLE, held }, { behind: ["css-loader"] });
});

test("generated graphs of imports style a page as their sheets do", async () => {
  const optional = (...choices) => fc.constantFrom("", "", ...choices);
  const importRule = fc
    .tuple(
      fc.constantFrom("b.css", "c.css", "d.css", "b.css", "c.css", "d.css", "a.css", "/kept.css"),
      optional("layer", "layer(x)", "layer(y)", "layer(y.x)"),
      optional("", "supports(order:1)", "supports(no:1)"),
      optional(
        "",
        "screen",
        "print",
        "not print and (color)",
        "not all and (color), (min-width:1px)",
        "not (color)",
      ),
    )
    .map(([url, ...conditions]) => `@import "${url}" ${conditions.join(" ")};`);
  const rule = fc
    .tuple(
      optional("@layer x", "@layer y", "@layer"),
      fc.constantFrom(".a", "a.a", ".p"),
      fc.constantFrom(...PROPERTIES.slice(0, 4)),
      fc.nat(50),
      optional("", "!important"),
    )
    .map(
      ([layer, selector, name, value, priority]) =>
        `${layer || "@media all"}{${selector}{${name}:${value}${priority}}}`,
    );
  const sheet = fc
    .tuple(
      optional("@layer y,x;"),
      fc.array(importRule, { maxLength: 3 }),
      fc.array(rule, { minLength: 2, maxLength: 5 }),
    )
    .map((parts) => parts.flat().join("\n"));
  const graph = fc.record({ "a.css": sheet, "b.css": sheet, "c.css": sheet, "d.css": sheet });
  const { SEED = 1, RUNS = 30 } = process.env;
  const graphs = fc.sample(graph, { seed: Number(SEED), numRuns: Number(RUNS) });
  await compare(Object.fromEntries(graphs.map((files) => [JSON.stringify(files), files])));
});
