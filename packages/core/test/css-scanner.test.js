const fc = require("fast-check");
const valueParser = require("postcss-value-parser");
const { scanCss, unescapeCss } = require("../src/css");

const urlsOf = (css) => scanCss(css).urls.map(({ url }) => url);

test.each([
  ["a{b:url(a),URL( 'b c' ),src(\"d\")}", ["a", "b c", "d"]],
  ['a{b:image-set("a" 1x type("image/png"),url(b) 2x);c:-webkit-image-set("c")}', ["a", "b", "c"]],
  ["a{b:url(a\\)b\\20 c),url( d\\  ),url(e\u00a0)}", ["a)b c", "d ", "e\u00a0"]],
  ["a{b:url(a/*b*/;c)}", ["a/*b*/;c"]],
  ["background:url(a)", ["a"]],
  ["@media x{@font-face{src:url(a)}}a{--b:{c:url(b)}}@value c: url(c);", ["a", "b", "c"]],
  ['/* url(a) */a{content:"url(b)";c:my-url(c) éurl(d) url(var(--e))}', []],
  ["@namespace url(a);@supports (b:url(b)){}@document url(c){}", []],
  ["a{/* webpackIgnore: true */b:url(a),url(b);c:url(c)}", ["c"]],
  ["a{b:url(a),/* webpackIgnore: true */url(b),url(c)}", ["a", "c"]],
  ["a{/* webpackIgnore: true */b:/* webpackIgnore: false */url(a),url(b)}", ["a"]],
  ["a{b/* webpackIgnore: true */:url(a),url(b);c:url(c)}", ["b", "c"]],
  ["a{b:\\75 rl(a),u\\rl('b'),#url(c),\\ url(d)}", ["a", "b"]],
  ['a{b:"cut\n;c:url(a)}', ["a"]],
])("the URLs of %j", (css, urls) => {
  expect(urlsOf(css)).toEqual(urls);
});

test.each(['url( "a b?v#x" )', "url(a b?v\\#x)", "url('a b?v\\23 x')"])(
  "the hole of %s stops at the fragment",
  (css) => {
    const [{ start, end, url }] = scanCss(css).urls;
    expect([css.slice(start, end), url]).toEqual(["a b?v", "a b?v#x"]);
  },
);

test("top-level imports and charsets are found whole", () => {
  const css =
    '@charset "a";@IMPORT"a";@import url( b ) layer(l) supports(c:url(d)) print ;' +
    "a{@import url(nested)}/* webpackIgnore: true */@import url('e')";
  const { imports, charsets, urls } = scanCss(css);
  const slice = ({ start, end }) => css.slice(start, end);
  expect(charsets.map(slice)).toEqual(['@charset "a";']);
  expect(imports.map((rule) => [rule.target.url, rule.conditions, rule.ignored])).toEqual([
    ["a", "", false],
    ["b", "layer(l) supports(c:url(d)) print", false],
    ["e", "", true],
  ]);
  expect(slice(imports[0])).toBe('@IMPORT"a";');
  expect(urls).toEqual([]);
});

test.each([
  ["a{b{}", "Unclosed block", 1],
  ["a{b:c(d}", "Unclosed bracket", 5],
  ["a{b:url(c", "Unclosed bracket", 7],
  ["a{}/* b", "Unclosed comment", 3],
  ['a{b:"c', "Unclosed string", 4],
])("%j: %s", (css, kind, offset) => {
  expect(scanCss(css).problem).toEqual({ kind, offset });
});

test("the deepest nesting is found", () => {
  expect(scanCss("a{b{c:d(e)}f{g{}}}").deepest).toEqual({ depth: 3, offset: 7 });
});

test("escapes are undone as the standard says", () => {
  expect(unescapeCss("\\e9 \\1F600\\0 \\d800 \\110000 \\\r\n\\g")).toBe("é😀\uFFFD\uFFFD\uFFFDg");
});

test("any text gives spans that are in order and inside it", () => {
  const tokens = [
    ..."{}();\"'\\#, \n",
    "url(",
    "image-set(",
    "/*",
    "*/",
    "@import ",
    "@charset",
    "a",
  ];
  const texts = fc.string({ unit: fc.constantFrom(...tokens), maxLength: 30, size: "max" });
  const property = fc.property(texts, (css) => {
    const { urls, imports, charsets } = scanCss(css);
    const edges = [...urls, ...imports, ...charsets]
      .sort((a, b) => a.start - b.start)
      .flatMap(({ start, end }) => [start, end]);
    return [0, ...edges].every((edge, index) => edge <= (edges[index] ?? css.length));
  });
  fc.assert(property, { seed: 1, numRuns: 20_000 });
});

test("it finds the URLs that postcss-value-parser finds", () => {
  const text = (...parts) =>
    fc.string({ unit: fc.constantFrom("a", "/", ";", "{", ...parts), minLength: 1 });
  const string = text("url(b)", "'", '\\"', " ", "/*", ")").map((inner) => `"${inner}"`);
  const { value } = fc.letrec((tie) => ({
    value: fc.array(tie("part"), { maxLength: 4 }).map((parts) => parts.join(" ")),
    part: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("red", ",", "1px/2px", "/* url(c) ' */"),
      string,
      string.map((inner) => `url( ${inner} )`),
      text("\\)", "*", "}").map((inner) => `url(${inner})`),
      tie("value").map((inner) => `cross-fade(${inner})`),
    ),
  }));
  const property = fc.property(value, (css) => {
    const expected = [];
    valueParser(css).walk(({ type, value: name, nodes }) => {
      if (type === "function" && name === "url") expected.push(unescapeCss(nodes[0].value));
    });
    expect(urlsOf(`a{b:${css}}`)).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
