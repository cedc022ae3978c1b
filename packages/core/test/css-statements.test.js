const { tokenize } = require("@csstools/css-tokenizer");
const fc = require("fast-check");
const {
  closeCss,
  cssStatements,
  cssValues,
  layerNames,
  mediaQueries,
  scanCss,
} = require("../src/css");

const RUNS = { seed: 1, numRuns: 3000 };
const PIECES = [
  ..."{}()[];\"'\\# \n\fa",
  "url(",
  "\\75 rl(",
  "/*",
  "*/",
  "<!--",
  "-->",
  "@a",
  "@\\61 ",
];
const texts = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 14, size: "max" });
const CLOSERS = { "{-token": "}", "[-token": "]", "(-token": ")", "function-token": ")" };

/** "Consume a list of rules", step by step, on the tokens of another tokenizer. */
function statementsByTheStandard(css) {
  const statements = [];
  const open = [];
  let current;
  for (const [type, written, start] of tokenize({ css }).slice(0, -1)) {
    if (!current && /^(?:whitespace|comment|CDO|CDC)/.test(type)) continue;
    current ??= { start, isAtRule: type === "at-keyword-token" };
    const closed = written === open.at(-1) && type !== "delim-token" ? open.pop() : undefined;
    if (type in CLOSERS) open.push(CLOSERS[type]);
    if (open.length === 0 && (closed === "}" || (current.isAtRule && written === ";"))) {
      statements.push([current.start, start + 1, current.isAtRule]);
      current = undefined;
    }
  }
  return current ? [...statements, [current.start, css.length, current.isAtRule]] : statements;
}

test("statements begin and end where the standard says", () => {
  const property = fc.property(texts, (css) => {
    const found = [...cssStatements(css)].map((it) => [it.start, it.end, Boolean(it.atKeyword)]);
    expect(found).toEqual(statementsByTheStandard(css));
  });
  fc.assert(property, RUNS);
});

test("a closed sheet reaches neither into the next rule nor out of a block", () => {
  const property = fc.property(texts, (css) => {
    const closed = closeCss(css);
    const next = closed.length + 1;
    expect(statementsByTheStandard(`${closed}\nb{}`).at(-1)).toEqual([next, next + 3, false]);
    const wrapped = `@media{${closed}}`;
    expect(statementsByTheStandard(`${wrapped}b{}`)[0]).toEqual([0, wrapped.length, true]);
    expect([...cssValues(`{${closed}}b`)]).toHaveLength(2);
  });
  fc.assert(property, RUNS);
});

test.each([
  ['a{b:url("c', 'a{b:url("c")}'],
  ['a{b:"c\\', 'a{b:"c\\\n"}'],
  ["a{b:[c/* d", "a{b:[c/* d*/]}"],
  ["@layer a", "@layer a;"],
  ["a{};", "a{} "],
  ["a{}}\nb{}c{}", "a{} \n   c{}"],
  ["<!--a{}-->", "    a{}   "],
])("%j is closed as %j", (css, closed) => {
  expect(closeCss(css)).toBe(closed);
});

test.each([
  ['@charset "a";@layer a;', false],
  ['@import "b";', false],
  ["@tailwind base;@unknown{}@media print;", false],
  ["!{}.1{}a,{}", false],
  ["{}:::a{}a..b{}a>+b{}a|{}#[a]{}", false],
  ["*|a::after,#b.c:hover~[d]{}", true],
  ['@import "b";@layer;@layer a b;', false],
  ['@import "b";@layer a;', true],
  ["@namespace url(a);", true],
  ["@layer{}", true],
  ["a:not(b)>[c]{}", true],
])("after %s, is an import misplaced? %s", (before, isMisplaced) => {
  expect(scanCss(`${before}@\\69mport "a";`).imports.at(-1)).toMatchObject({ isMisplaced });
});

test.each(["@import;", "@import a;", "@import url(a b);", '@import url("a" b);', '@import "a"{}'])(
  "%s is malformed",
  (css) =>
    expect(scanCss(css)).toMatchObject({ imports: [], dropped: [{ kind: "Malformed @import" }] }),
);

test("layer names are read with their escapes", () => {
  expect(layerNames(" a.\\42 /**/ , c\\.d")).toEqual([["a", "B"], ["c.d"]]);
  expect(["a b", "a,", "a .b", "1"].map((text) => layerNames(text))).toEqual(
    Array(4).fill(undefined),
  );
});

test("media queries are taken apart, and malformed ones left out", () => {
  expect(mediaQueries("NOT pr\\69nt and (a) and (b:1), (c) or (d), e f, not (g),")).toEqual([
    { isNegated: true, type: "print", conditions: ["(a)", "(b:1)"] },
    { isNegated: false, type: "all", conditions: ["((c) or (d))"] },
    { isNegated: false, type: "all", conditions: ["(not (g))"] },
  ]);
});
