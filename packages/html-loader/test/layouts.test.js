const fc = require("fast-check");
const { parseFragment } = require("parse5");
const { expandIncludes } = require("../dist/html/includes/expand");
const { traceOf } = require("../dist/html/traced-text");
const { buildPages, SVG, targetsOf } = require("./run-site");

/** Expands a page, whose partials are `files`. Each problem is given as "CODE file:line:column". */
function expand(text, files, isPage = true) {
  const sources = Object.entries(files).map(([file, text]) => ({ file, text }));
  const read = ({ url }) => sources.find(({ file }) => file === url);
  const { traced, errors, warnings } = expandIncludes(traceOf({ file: "page", text }), {
    read,
    isPage,
  });
  const placeOf = ({ message }) => /(DECANT_\w+): (\S+): /.exec(message).slice(1).join(" ");
  return { html: traced.text, problems: [...errors, ...warnings].map(placeOf) };
}

const TWO_SLOTS = '[<slot name="top">none</slot>|<slot>empty</slot>]';
const SHADOW = '<template shadowrootmode="open"><slot name="top"></slot><slot></slot></template>';

test.each([
  ['<p>1</p><h1 slot="top">a</h1><p>2</p>', TWO_SLOTS, "[<h1>a</h1>|<p>1</p><p>2</p>]"],
  [" <!-- none --> ", TWO_SLOTS, "[none|empty]"],
  ["<img slot=top>a<i slot='top'><i>b</i></i>c", TWO_SLOTS, "[<img><i><i>b</i></i>|ac]"],
  ['<p slot="top">a<p>b', TWO_SLOTS, "[<p>a|<p>b]"],
  ['<p>a</p><tr slot="top"><td>b<tr><td>c', TWO_SLOTS, "[<tr><td>b|<p>a</p><tr><td>c]"],
  ['<x-a><b slot="top"></b></x-a>', TWO_SLOTS, '[none|<x-a><b slot="top"></b></x-a>]'],
  ['<include src="b" slot="top" />a', TWO_SLOTS, "[B|a]"],
  ['<include src="b" />', TWO_SLOTS, "[none|B]"],
  ['<include src="a">x</include>', "(<slot></slot>)", "((x))"],
  ["x", '<slot name="top"><include src="b"></include></slot><slot/>', "Bx"],
  ["x", `${SHADOW}<slot></slot>`, `${SHADOW}x`],
  ["x", "<h1>{{title}} {{ TITLE }}</h1><slot></slot>", "<h1>About About</h1>x"],
  [
    "{{ title }}",
    "{{ other }}{{ constructor }}{{ src }}<slot></slot>",
    "{{ other }}{{ constructor }}{{ src }}{{ title }}",
  ],
  ["", '<include src="c"></include>', "{{ title }}"],
  [
    '<b slot="top">1</b>2',
    '<include src="base" title="{{ title }} | Blog"><slot name="top" slot="head"></slot><i><slot></slot></i></include>',
    "About | Blog:<b>1</b>:<i>2</i>",
  ],
])("the children %j in the layout %j", (children, a, html) => {
  const base = '{{ title }}:<slot name="head"></slot>:<slot></slot>';
  const page = `<include src="a" title="About">${children}</include>`;
  expect(expand(page, { a, b: "B", c: "{{ title }}", base })).toEqual({ html, problems: [] });
});

test("a partial keeps its slots where it may be a shadow root's content", () => {
  const files = { a: TWO_SLOTS };
  const include = '<include src="a"></include>';
  expect(expand(include, files).html).toBe("[none|empty]");
  expect(expand(include, files, false).html).toBe(TWO_SLOTS);
  expect(expand(`<template>${include}</template>`, files).html).toContain(TWO_SLOTS);
  expect(expand('<!--#include file="a" -->', files).html).toBe(TWO_SLOTS);
});

test("children that no slot takes give a warning at their place", () => {
  const page = '<include src="a">\n <p>1</p>\n <b slot="tpo"></b></include>';
  expect(expand(page, { a: '<slot name="top"></slot>' }).problems).toEqual([
    "DECANT_INCLUDE_NO_SLOT page:2:2",
    "DECANT_INCLUDE_NO_SLOT page:3:2",
  ]);
});

test("any value stays text, in an element, a title and each kind of attribute", () => {
  const a = `<p a="{{ v }}" b='{{ v }}' c={{ v }} d="&{{ v }}">{{ v }}</p><title><{{ v }}</title><!-- {{ v }}->-->`;
  const pieces = [
    '"',
    "'",
    "<",
    ">",
    "&",
    " ",
    "=",
    "amp;",
    "/title>",
    "</p>",
    "-",
    "{{ v }}",
    "é",
  ];
  const property = fc.property(fc.string({ unit: fc.constantFrom(...pieces) }), (value) => {
    const written = value.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
    const { html } = expand(`<include src="a" v="${written}"></include>`, { a });
    const [p, title, ...rest] = parseFragment(html).childNodes;
    expect(p.attrs.map((one) => one.value)).toEqual([value, value, value, `&${value}`]);
    expect([p.childNodes[0]?.value ?? "", title.childNodes[0].value]).toEqual([value, `<${value}`]);
    expect(rest.map(({ nodeName }) => nodeName)).toEqual(["#comment"]);
  });
  fc.assert(property, { seed: 30, numRuns: 200 });
});

test.each([
  "<script>go('{{ v }}')</script>",
  "<style>a{top:{{ v }}}</style>",
  "<a onclick='{{ v }}'>",
  "<a style='top:{{ v }}'>",
  "<a href='javascript:{{ v }}'>",
  "<iframe srcdoc='{{ v }}'></iframe>",
  "<a {{ v }}>",
  "<{{ v }}>",
])("a value in %s is an error at its place", (a) => {
  expect(expand('<include src="a" v="1"></include>', { a }).problems).toEqual([
    `DECANT_VARIABLE_NOT_TEXT a:1:${a.indexOf("{{") + 1}`,
  ]);
});

test("values that double, and children without end, stop at a limit", () => {
  const doubling = Array.from({ length: 60 }, (_, n) => [
    n,
    `<include src="${n + 1}" v="{{v}}{{v}}" />`,
  ]);
  const limit = [expect.stringContaining("DECANT_INCLUDE_LIMIT")];
  const deep = '<include src="a">'.repeat(500) + "</include>".repeat(500);
  expect(expand(deep, { a: "<slot></slot>" }).problems).toEqual(limit);
  const long = `<include src="0" v="${"x".repeat(1000)}" />`;
  expect(expand(long, Object.fromEntries(doubling)).problems).toEqual(limit);
});

test("the layout's URLs count from its folder, and those of children and values from the page's", async () => {
  const output = await buildPages(
    {
      "blog/2025/post.html": `<include src="../../parts/layout.html" photo="pic.svg">
        <a href="next.html"><img src="pic.svg"></a></include>`,
      "parts/layout.html": `<!doctype html><a href="../index.html"><img src="pic.svg"></a>
        <img src="{{ photo }}"><slot></slot>`,
      "parts/pic.svg": SVG,
      "blog/2025/pic.svg": SVG.replace("7", "8"),
      "blog/2025/next.html": "next",
      "index.html": "home",
    },
    { loader: { includes: true }, plugin: { pages: "." } },
  );
  const texts = targetsOf(output.clean(), "blog/2025/post.html").map((name) => output.text(name));
  const own = SVG.replace("7", "8");
  expect(texts).toEqual(["home", SVG, own, "next", own]);
});

test("a value may name a partial, which is an error only where nothing fills it", async () => {
  const build = (attribute) =>
    buildPages(
      {
        "index.html": `<include src="a/layout.html" ${attribute}></include>`,
        "a/layout.html": '<!doctype html><include src="{{ side }}.html"></include>',
        "a/news.html": "News",
      },
      { loader: { includes: true }, plugin: { pages: "." } },
    );
  expect((await build('side="news"')).clean().text("index.html")).toContain("News");
  expect((await build("")).errors).toEqual([expect.stringContaining("{{ side }}.html")]);
});
