const { openPage } = require("../../../e2e/support");
const { analyzeSheet } = require("../src/plugin/order/conflicts/declarations");
const {
  displacedSheets,
  findConflicts,
  GROUPINGS,
} = require("../src/plugin/order/conflicts/find-conflicts");
const { longhandsOf, physicalSlotsOf } = require("../src/plugin/order/conflicts/longhands");
const { mayConflict, sheetOf } = require("./order-analysis");

/** The conflicts when sheets that were wanted in this order come out reversed. */
function conflicts(texts, grouping = GROUPINGS.any) {
  const sheets = texts.map(sheetOf);
  return findConflicts(
    sheets.map((sheet) => analyzeSheet(sheet).declarations),
    (sheet) => -sheets.indexOf(sheet),
    grouping,
  );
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
  [".a{width:10px;width:-moz-fit-content}", ".a{width:20px;width:-moz-fit-content}"],
  [".a{top:0}.a{top:anchor(top)}", ".a{top:1px}.a{top:anchor(top)}"],
  [".a{top:0}.a,:-moz-any-link{top:1px}", ".a{top:1px}"],
  ["@scope (.a){color:red}", "@scope (.a){color:blue}"],
  [".x{@scope (.a){p{color:red}}}", "@scope (.a){p{color:blue}}"],
  [
    "@font-face{font-family:X;src:local(A)}",
    "@font-face{font-family:X;font-weight:normal;src:local(B)}",
  ],
  ["@font-face{font-family:X;font-weight:100 900}", "@font-face{font-family:x;font-weight:bold}"],
  [
    "@font-face{font-family:X;unicode-range:U+0-7F}",
    "@font-face{font-family:X;unicode-range:U+4?}",
  ],
  [".a::placeholder{color:red}", ".a::-webkit-input-placeholder{color:blue}"],
  [".a::file-selector-button{top:0}", ".a::-webkit-file-upload-button{top:1px}"],
  [".a{-webkit-margin-start:0}", ".a{margin-left:1px}"],
  [".a{-webkit-background-size:1px}", ".a{background-size:1px}"],
  [".a{c\\6f lor:red}", ".a{color:blue}"],
  ["@view-transition{navigation:auto}", "@view-transition{navigation:none}"],
  ["@function --f(--x){result:1}", "@function --f(){result:2}"],
])("order decides between %j and %j", (a, b) => {
  expect(mayConflict(a, b)).toBe(true);
  expect(conflicts([a, b])).toHaveLength(1);
  expect(conflicts([b, a])).toHaveLength(1);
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
  [{ text: ".a{top:0}", conditions: [{ media: "print" }] }, "@media screen{.a{top:1px}}"],
  ["@media (width>600px){.a{top:0}}", "@media (width < 600px){.a{top:1px}}"],
  ["@keyframes k{to{top:0}}", "@keyframes j{to{top:1px}}"],
  ["@font-face{font-family:f;src:url(a)}", "@font-face{font-family:f;font-weight:700;src:url(b)}"],
  [
    "@font-face{font-family:f;unicode-range:U+0-7F}",
    "@font-face{font-family:f;unicode-range:U+4??}",
  ],
])("order cannot matter to %j and %j", (a, b) => {
  expect(mayConflict(a, b)).toBe(false);
  expect(conflicts([a, b])).toEqual([]);
  expect(conflicts([b, a])).toEqual([]);
});

test.each([
  [".a{top:0}", ".b{top:1px}", 0],
  [".a:nth-child(2n){top:0}", ".b:nth-child(2n){top:1px}", 0],
  [".a .x{top:0}", ".b .x{top:1px}", 1],
  ["p.a{top:0}", "P.b{top:1px}", 1],
  [":root{--x:1}", ":root{--x:2}", 1],
])("among related selectors, %j and %j conflict %i times", (a, b, count) => {
  expect(conflicts([a, b], GROUPINGS.sharedName)).toHaveLength(count);
});

test.each([
  ["a property that it does not know", ".a{-x-inset:0}", ".a{top:1px}"],
  ["a logical property, in vertical text", ".a{inline-size:0}", ".a{height:1px}"],
  ["an at-rule that it does not know", "@when x{p{top:0}}", "h1{color:red}"],
  ["a pseudo-class that it does not know", ":-webkit-any(p){top:0}", "h1{color:red}"],
  ["`&` in @scope", "@scope (#a){& p{top:0}}", "#a p{top:1px}"],
  ["a kept @import", '@import "https://site.test/a.css";', "h1{color:red}"],
  ["bad syntax", ".a{top:0", "h1{color:red}"],
  ["the order of layers", "@layer x{p{top:0}}", "@layer y;"],
  ["anonymous layers", "@layer{p{top:0}}", "@layer{p{top:1px}}"],
  ["a layer under a condition", "@media print{@layer x;}@layer y,x;", "@layer x,y;"],
])("sheets are kept in order for %s", (_, a, b) => {
  expect(mayConflict(a, b)).toBe(true);
});

test("rules in different layers get no warning", () => {
  expect(conflicts(["@layer x{.a{color:red}}", "@layer y{.a{color:blue}}"])).toEqual([]);
});

test("a rule that agrees with the last one still meets an earlier one", () => {
  const found = conflicts([".a{top:0}", ".a{top:1px}", ".a{top:0}"]);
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
  // The specifications have these, and some releases of Chromium lack them.
  const recent =
    /^(?:font-language-override|column-height|column-wrap|animation-trigger|background-blend-mode|mask-border-)/;
  expect(madeUp.filter((slot) => !recent.test(slot))).toEqual([]);
});
