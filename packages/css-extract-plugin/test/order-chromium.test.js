const fs = require("node:fs");
const fc = require("fast-check");
const { openPage } = require("../../../e2e/support");
const { propertyTable, TABLE } = require("../../../scripts/property-table");
const { longhandsOf } = require("../src/plugin/order/conflicts/longhands");
const { mayConflict } = require("./order-analysis");

test("the table of properties is current: run scripts/property-table.js if not", () => {
  expect(fs.readFileSync(TABLE, "utf8")).toBe(propertyTable());
});

test("each shorthand and alias of Chromium sets the longhands that it does there", async () => {
  const page = await openPage("about:blank");
  const expansions = await page.evaluate(() => {
    const found = [];
    for (const key in document.body.style) {
      const name = key.replace(/[A-Z]|^webkit|^epub/g, (start) => `-${start.toLowerCase()}`);
      const { style } = document.createElement("p");
      style.setProperty(name, "inherit");
      if (name !== "all") found.push(...Array.from(style, (longhand) => [name, longhand]));
    }
    return found;
  });
  const namesOf = (property) => longhandsOf(property, ["inherit"]).map(([name]) => name);
  const missed = expansions.filter(
    ([name, longhand]) => !namesOf(longhand).every((part) => namesOf(name).includes(part)),
  );
  expect(expansions.length).toBeGreaterThan(1000);
  expect(missed).toEqual([]);
});

const SELECTORS =
  `.a|.b|p|P|input|#x|#X|#y|p.a|.a.b|div .a|div>p|*|[class]|:is(#y,.a)|:where(.a)|.a,p
  |:not(.b)|p:nth-child(1 of .a)|.a::before|.a:before|.b::after|.a::placeholder|.a,:-moz-nothing
  |.b::-webkit-input-placeholder|:-webkit-any(p)|\\70|&|:scope`.split(/\s*\|/);

/** Each list holds declarations that set the same thing in some writing mode. */
const DECLARATIONS = [
  "color:red|color:blue|color:red!important|color:blue!important|color:red;color:-moz-x|all:initial",
  "margin:1px|margin:1px 2px|margin-left:2px|margin-top:3px|margin-inline:4px|-webkit-margin-start:5px|margin-block-end:2px|margin:var(--m,1px 2px)|margin:1px x",
  "width:10px|height:20px|inline-size:30px|-webkit-logical-height:10px|width:20px;width:-moz-x",
  "font:9px serif|font-size:8px|line-height:2|font-kerning:none|font-variant:small-caps",
  "transform-origin:1px 2px|-webkit-transform-origin-x:3px|-webkit-transform-origin:4px 4px",
  "white-space:pre|text-wrap:nowrap|text-wrap-mode:wrap|word-wrap:break-word|overflow-wrap:anywhere",
  "--m:7px|--m:8px|--\\6d:9px|margin-left:var(--m)",
].map((list) => list.split("|"));

const WRAPPERS = `%|%|%|%|%|@media screen{%}|@media (min-width:1px){%}|@media print{%}|@layer x{%}
  |@layer y{%}|@layer{%}|@layer y,x;%|@supports (top:0){%}|@scope (div){%}|div{%}`.split(/\s*\|/);

const sheetFrom = (declarations) =>
  fc
    .array(
      fc.tuple(...[WRAPPERS, SELECTORS, declarations].map((list) => fc.constantFrom(...list))),
      { minLength: 1, maxLength: 3 },
    )
    .map((rules) =>
      rules
        .map(([around, selector, body]) => around.replace("%", () => `${selector}{${body}}`))
        .join(""),
    );

/** In the browser: for each pair, whether swapping its sheets changes a computed value. */
function swapEach(pairs) {
  const content =
    '<p class="a b" id="x"></p><p class="a" id="y"></p><input class="a b" placeholder="-">';
  document.body.innerHTML = ["", "direction:rtl", "writing-mode:vertical-rl"]
    .map((style) => `<div style="${style}">${content}</div>`)
    .join("");
  const properties =
    "color margin width height font-size line-height font-kerning font-variant transform-origin white-space overflow-wrap --m";
  const views = Array.from(document.querySelectorAll("div *")).flatMap((element) =>
    [null, ...(element.placeholder ? ["::placeholder"] : ["::before", "::after"])].map((pseudo) =>
      getComputedStyle(element, pseudo),
    ),
  );
  const stylesWith = (...texts) => {
    document.head.innerHTML = texts.map((text) => `<style>${text}</style>`).join("");
    return views
      .map((view) => properties.split(" ").map((name) => view.getPropertyValue(name)))
      .join();
  };
  return pairs.map(([a, b]) => stylesWith(a, b) !== stylesWith(b, a));
}

// For a longer run: PAIRS=20000 SEED=7 npx jest order-chromium
test("sheets that are said not to conflict can swap places in Chromium", async () => {
  const pair = fc
    .constantFrom(...DECLARATIONS)
    .chain((declarations) => fc.tuple(sheetFrom(declarations), sheetFrom(declarations)));
  const { PAIRS = 400, SEED = 1 } = process.env;
  const pairs = fc.sample(pair, { seed: Number(SEED), numRuns: Number(PAIRS), unbiased: true });
  const page = await openPage("about:blank");
  const changes = await page.evaluate(swapEach, pairs);
  const cleared = pairs.map(([a, b]) => !mayConflict(a, b));
  expect(pairs.filter((_, index) => cleared[index] && changes[index])).toEqual([]);
  // Both outcomes are common enough for that to mean something.
  expect(cleared.filter(Boolean).length).toBeGreaterThan(pairs.length / 4);
  expect(changes.filter(Boolean).length).toBeGreaterThan(pairs.length / 25);
}, 600_000);

const PARTS =
  `.a|.b|#x|p|#x:unknown|#x::before|.a.b:-moz-nothing|#x:hover|#1|#x>|.a#x:not(:unknown)|[class]`.split(
    "|",
  );

test("generated selectors, nested ones too, that are said not to tie can swap in Chromium", async () => {
  const selector = fc.letrec((tie) => ({
    list: fc.array(tie("one"), { minLength: 1, maxLength: 2 }).map(String),
    one: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(...PARTS),
      fc
        .tuple(
          fc.constantFrom(
            ":is(%)",
            ":where(%)",
            ":not(%)",
            ":nth-child(n of %)",
            ":has(~ %)",
            ".a:is(%)",
          ),
          tie("list"),
        )
        .map(([around, inner]) => around.replace("%", inner)),
    ),
  })).list;
  const BODIES = [
    "%",
    "%",
    "&{%}",
    "@media all{%}",
    "i{top:0}%",
    "&&{%}",
    "+ &{%}",
    "div &{%}",
    "+ p{%}",
  ];
  const sheet = (colour) =>
    fc
      .tuple(selector, fc.constantFrom(...BODIES))
      .map(([list, body]) => `${list}{${body.replace("%", `color:${colour}`)}}`);
  const { PAIRS = 1200, SEED = 1 } = process.env;
  const pairs = fc.sample(fc.tuple(sheet("red"), sheet("green")), {
    seed: +SEED,
    numRuns: +PAIRS,
    unbiased: true,
  });
  pairs.push([":is(.a, #x:unknown){color:red}", ".a{color:green}"]);
  const cleared = pairs.filter(([a, b]) => !mayConflict(a, b));
  const changes = await (await openPage("about:blank")).evaluate(swapEach, cleared);
  expect(cleared.filter((_, index) => changes[index])).toEqual([]);
  expect(cleared.length).toBeGreaterThan(pairs.length / 6);
}, 600_000);

test("media queries that are said to be disjoint never match together in Chromium", async () => {
  const widths = [767, 767.9, 767.97, 767.98, 767.99, 767.999, 768, 768.001, 768.01, 768.1];
  const forms = ["min-width:", "max-width:", "width<", "width<=", "width>", "width>="];
  const queries = forms.flatMap((form) => widths.map((width) => `(${form}${width}px)`));
  const page = await openPage("about:blank");
  const rule = (query, colour) => `@media ${query}{.a{color:${colour}}}`;
  for (const width of [767, 768, 769]) {
    await page.setViewportSize({ width, height: 100 });
    const matching = await page.evaluate(
      (all) => all.filter((query) => matchMedia(query).matches),
      queries,
    );
    const pairs = matching.flatMap((a) => matching.map((b) => [rule(a, "red"), rule(b, "green")]));
    expect(pairs.filter(([a, b]) => !mayConflict(a, b))).toEqual([]);
  }
  expect(mayConflict(rule("(max-width:767px)", "red"), rule("(min-width:768px)", "green"))).toBe(
    false,
  );
});
