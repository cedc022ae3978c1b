const { openPage } = require("../../../e2e/support");
const { claimsOf } = require("../src/order/claims");
const { displacedSheets, findClashes, KINSHIPS } = require("../src/order/clashes");
const { longhandsOf, physicalSlotsOf } = require("../src/order/longhands");

/** The clashes when sheets that were wanted in this order come out reversed. */
function clashes(texts, kinship = KINSHIPS.any) {
  const sheets = texts.map((text) => ({
    resource: "/a.css",
    conditions: [],
    ...(text.text ? text : { text }),
  }));
  return findClashes(sheets.map(claimsOf), (sheet) => -sheets.indexOf(sheet), kinship);
}

test.each([
  [".a{color:red}", ".a{color:blue}"],
  [".a{color:red}", ".b{COLOR:blue}"],
  [".a{margin:0}", ".a{margin-top:1px}"],
  [".a{border:0}", ".a{border-left-color:red}"],
  [".a{font:1em serif}", ".a{line-height:2}"],
  [".a{margin-inline-start:0}", ".a{margin-right:1px}"],
  [".a{inline-size:0}", ".a{width:1px}"],
  [".a{-webkit-transform:none}", ".a{transform:scale(2)}"],
  [".a{all:unset}", ".a{color:red}"],
  [".a{--x:1}", ".a{--x:2}"],
  [{ text: ".a{mask:url(a.png)}", resource: "/b/b.css" }, ".a{mask:url(a.png)}"],
  [".a{color:red!important}", ".a{color:blue !important}"],
  ["#x,.a{color:red}", "[b]{color:blue}"],
  [":where(#x) .a{color:red}", ".a{color:blue}"],
  [".a{.b{color:red}}", ".a .b{color:blue}"],
  [".a{&:hover{color:red}}", ".a.b{color:blue}"],
  [".a{@media print{color:red}}", ".a{color:blue}"],
  [".a:before{top:0}", ".a::before{top:1px}"],
  ["@layer x{.a{color:red}}", "@layer x{.a{color:blue}}"],
  ["@layer x{@layer y{.a{color:red}}}", "@layer x.y{.a{color:blue}}"],
  [{ text: ".a{color:red}", conditions: [{ layer: "x" }] }, "@layer x{.a{color:blue}}"],
  ["@media (min-width:600px){.a{top:0}}", "@media (max-width:600px){.a{top:1px}}"],
  ["@media not print{.a{top:0}}", "@media screen{.a{top:1px}}"],
  ["@keyframes k{to{top:0}}", "@keyframes k{to{top:1px}}"],
  ["@font-face{font-family:f;src:url(a)}", "@font-face{font-family:'f';src:url(b)}"],
])("order decides between %j and %j", (a, b) => {
  expect(clashes([a, b])).toHaveLength(1);
  expect(clashes([b, a])).toHaveLength(1);
});

test.each([
  [".a{color:red}", ".b{margin:0}"],
  [".a{color:rgb(0, 0, 0)}", ".a { color: rgb(0,0,0) }"],
  [".a{margin:0 auto}", ".a{margin-left:auto;margin-bottom:0}"],
  [".a{margin-top:0}", ".a{margin-left:1px}"],
  [".a{border:0}", ".a{border-radius:1px}"],
  [".a{margin-inline-start:0}", ".a{margin-inline-end:1px}"],
  [".a{display:-webkit-box;display:flex}", ".a{display:-webkit-box;display:flex}"],
  [".a{all:unset}", ".a{--x:1}"],
  [".a{--x:1}", ".a{--X:2}"],
  [{ text: ".a{mask:url(../a.png)}", resource: "/b/b.css" }, '.a{mask:url("a.png")}'],
  [".a{color:red}", ".a.b{color:blue}"],
  [".a{color:red}", ":is(#x,.a){color:blue}"],
  [".a{.b{color:red}}", ".b{color:blue}"],
  [".a{color:red!important}", ".a{color:blue}"],
  ["h1{color:red}", "p{color:blue}"],
  ["#x{color:red}", "#y{color:blue}"],
  [".a::before{top:0}", ".a::after{top:1px}"],
  ["@layer x{.a{color:red}}", ".a{color:blue}"],
  ["@layer x{.a{color:red}}", "@layer y{.a{color:blue}}"],
  [{ text: ".a{top:0}", conditions: [{ media: "print" }] }, "@media screen{.a{top:1px}}"],
  ["@media (width>=600px){.a{top:0}}", "@media (width < 600px){.a{top:1px}}"],
  ["@keyframes k{to{top:0}}", "@keyframes j{to{top:1px}}"],
  ["@font-face{font-family:f;src:url(a)}", "@font-face{font-family:f;font-weight:700;src:url(b)}"],
])("order cannot matter to %j and %j", (a, b) => {
  expect(clashes([a, b])).toEqual([]);
  expect(clashes([b, a])).toEqual([]);
});

test.each([
  [".a{top:0}", ".b{top:1px}", 0],
  [".a:nth-child(2n){top:0}", ".b:nth-child(2n){top:1px}", 0],
  [".a .x{top:0}", ".b .x{top:1px}", 1],
  ["p.a{top:0}", "P.b{top:1px}", 1],
  [":root{--x:1}", ":root{--x:2}", 1],
])("among related selectors, %j and %j clash %i times", (a, b, count) => {
  expect(clashes([a, b], KINSHIPS.sharedName)).toHaveLength(count);
});

test("a rule that agrees with the last one still meets an earlier one", () => {
  const found = clashes([".a{top:0}", ".a{top:1px}", ".a{top:0}"]);
  expect(found.map(({ winner }) => winner.value)).toEqual(["0", "1px"]);
});

test("only sheets that changed places are analysed", () => {
  expect(displacedSheets([0, 1, 4, 2, 3, 5], (place) => place)).toEqual([4, 2, 3]);
});

test("no shorthand is given a longhand that Chromium does not give it", async () => {
  const shorthands = `animation background border border-block border-block-end border-color
    border-inline-width border-radius border-top column-rule columns container flex flex-flow font gap
    grid grid-area inset inset-inline list-style margin margin-block mask offset outline overflow
    padding place-items scroll-margin text-decoration transition white-space`.split(/\s+/);
  const page = await openPage("about:blank");
  const expanded = await page.evaluate(
    (names) =>
      names.map((name) => {
        const { style } = document.createElement("p");
        style.setProperty(name, "inherit");
        return [...style];
      }),
    shorthands,
  );
  const slotsOf = (name) =>
    longhandsOf(name, ["inherit"]).flatMap(([part]) => physicalSlotsOf(part));
  const madeUp = shorthands.flatMap((name, index) =>
    slotsOf(name).filter((slot) => !expanded[index].flatMap(slotsOf).includes(slot)),
  );
  // Older releases lack these.
  const recent = ["font-language-override", "column-height", "column-wrap"];
  expect(madeUp.filter((slot) => !recent.includes(slot))).toEqual([]);
});
