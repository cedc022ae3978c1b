const fc = require("fast-check");
const { parse } = require("parse5");
const { Project } = require("../../../e2e/support");
const { sourcesOf } = require("../dist/loader/options/source-list");
const { decodeValue, readValue } = require("../dist/html/attribute-value");
const { findReferences } = require("../dist/html/references");
const { tokenize } = require("../dist/html/tokens");
const { urlsInSrcset } = require("../dist/html/url-lists");
const { runBundle, stringConfig } = require("./run-html");

const SEEDED = { seed: 7, numRuns: 1000 };
const referencesIn = (html) => findReferences(html, tokenize(html, true), sourcesOf(undefined, ""));
const textOf = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(""));

test("the references found are those in parse5's full tree", () => {
  const elements =
    "div template svg SVG math mi foreignObject title desc style script textarea noscript xmp iframe".split(
      " ",
    );
  const leaves = [
    "<img src=@>",
    '<IMG\r\nSRC = "@&amp;">',
    "<image src='@'/>",
    "<p></p>",
    "<!--",
    "-->",
    "<![CDATA[",
    "]]>",
    "😀",
    "\r\n",
    "<",
    '"',
    "<!x",
    "</ ",
  ];
  const { markup } = fc.letrec((tie) => ({
    markup: fc
      .array(fc.oneof({ maxDepth: 4 }, fc.constantFrom(...leaves), tie("element")), {
        maxLength: 4,
      })
      .map((parts) => parts.join("")),
    element: fc
      .tuple(fc.constantFrom(...elements), tie("markup"))
      .map(([name, inner]) => `<${name}>${inner}</${name}>`),
  }));
  const inTree = (node) => [
    ...(node.tagName === "img"
      ? node.attrs.filter(({ name }) => name === "src").map(({ value }) => value)
      : []),
    ...((node.content ?? node).childNodes ?? []).flatMap(inTree),
  ];
  fc.assert(
    fc.property(markup, (template) => {
      let count = 0;
      const html = template.replace(/@/g, () => `${count++}.png`);
      expect(
        referencesIn(html)
          .map(({ url }) => url)
          .sort(),
      ).toEqual(inTree(parse(html)).sort());
    }),
    SEEDED,
  );
});

test("holes come in order and apart, whatever the text", () => {
  const pieces = [
    "<img ",
    "<style>",
    "</style>",
    "src=",
    "srcset=",
    "style=",
    "url(",
    ")",
    '"',
    "'",
    ">",
    " ",
    ",",
    "a",
    "#",
    "&amp;",
    "&#x1F600;",
    "\\",
    "\r\n",
    "{{",
    "\0",
  ];
  fc.assert(
    fc.property(textOf(pieces, 25), (html) => {
      const offsets = [
        0,
        ...referencesIn(html).flatMap(({ start, end }) => [start, end]),
        html.length,
      ];
      expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
    }),
    SEEDED,
  );
});

test("a decoded value maps back to what was written", () => {
  fc.assert(
    fc.property(
      textOf(["&", "amp", "copy", "not", "in", ";", "=", "#", "x", "38", "é"], 10),
      (text) => {
        const span = { start: 0, end: text.length };
        const { value, offsetOf } = decodeValue(text, span);
        expect([value, offsetOf(value.length)]).toEqual([readValue(text, span), text.length]);
      },
    ),
    SEEDED,
  );
});

test("a srcset gives back the URLs that it was made of", () => {
  const candidate = fc.tuple(
    fc.stringMatching(/^[a-z][a-z,()]{0,5}[a-z]$/),
    fc.constantFrom(" 1x", "\n100w ", " (a,b)", " "),
  );
  fc.assert(
    fc.property(fc.array(candidate), (candidates) => {
      const value = candidates.map((parts) => parts.join("")).join(",");
      expect(urlsInSrcset(value).map(({ start, end }) => value.slice(start, end))).toEqual(
        candidates.map(([url]) => url),
      );
    }),
    SEEDED,
  );
});

test("with nothing to replace, any text is exported as it is", async () => {
  const tricky = textOf(
    [
      "`",
      "${a}",
      "\\",
      '"',
      "\u2028",
      "\r",
      "\0",
      "</script>",
      "<!--",
      "export default ",
      "<p>",
      "é",
    ],
    12,
  );
  const texts = fc
    .sample(fc.oneof(tricky, fc.string({ unit: "binary" })), { seed: 7, numRuns: 100 })
    .map((text) => `<p>${text}`);
  const project = new Project({
    ...Object.fromEntries(texts.map((text, index) => [`${index}.html`, text])),
    "index.js": `module.exports = [${texts.map((_, index) => `require("./${index}.html").default`)}]`,
  });
  const output = (await project.build(stringConfig({ entry: "./index.js" }))).clean();
  expect([...runBundle(output).exported]).toEqual(texts);
});
