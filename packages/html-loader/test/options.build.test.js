const webpack = require("webpack");
const { files, LOADER, runHtml } = require("./run-html");

const FILES = files("a.png", "b.png", "img/c.png");
const ASSETS = [{ test: /\.png$/, type: "asset/resource" }];
const PAGE = '<img src="a.png" data-src="b.png">';
const NEITHER = PAGE;
const SRC = '<img src="{a.png}" data-src="b.png">';
const DATA = '<img src="a.png" data-src="{b.png}">';
const BOTH = '<img src="{a.png}" data-src="{b.png}">';
const dataSrc = { tag: "img", attribute: "data-src", type: "src" };

const withOptions = (options, page = PAGE, others = {}) =>
  runHtml(page, { ...FILES, ...others }, { options, rules: ASSETS });

test("inline queries of every generation", async () => {
  const expected = {
    "": SRC,
    "?-attributes": NEITHER,
    "?-attrs": NEITHER,
    "?attrs=false": NEITHER,
    "?sources=false": NEITHER,
    "?attrs=img:data-src": DATA,
    "?attrs=img:src img:data-src": BOTH,
    "?attrs[]=img:src&attrs[]=:data-src": BOTH,
    [`?${JSON.stringify({ sources: { list: [dataSrc] } })}`]: DATA,
    "?{attributes:{list:['...',{attribute:'data-src',type:'src'}]}}": BOTH,
  };
  const requires = Object.keys(expected).map(
    (query) => `require(${JSON.stringify(`${LOADER}${query}!./page.html`)}).default`,
  );
  const index = `module.exports = [${requires}].join("|")`;
  const { html } = await runHtml(
    PAGE,
    { ...FILES, "index.js": index },
    { loader: false, entry: "./index.js" },
  );
  expect(html.split("|")).toEqual(Object.values(expected));
});

test.each([
  [
    "a later rule replaces a default one",
    { sources: { list: ["...", { ...dataSrc, attribute: "src", filter: () => false }] } },
    NEITHER,
  ],
  [
    "a rule with a tag beats one without",
    { sources: { list: [dataSrc, { attribute: "data-src", type: "src", filter: () => false }] } },
    DATA,
  ],
  [
    "a filter reads an array",
    {
      sources: {
        list: [
          {
            ...dataSrc,
            filter: (t, a, all) => all.find(({ name }) => name === "src").value === "a.png",
          },
        ],
      },
    },
    DATA,
  ],
  [
    "a filter reads an object",
    {
      attributes: {
        list: [
          {
            ...dataSrc,
            filter: (t, a, all, file) => all.src === "a.png" && file.endsWith("page.html"),
          },
        ],
      },
    },
    DATA,
  ],
  [
    "urlFilter",
    { attributes: { list: ["...", dataSrc], urlFilter: (name, url) => name + url !== "srca.png" } },
    DATA,
  ],
  ["spellings that agree", { sources: true, attrs: [":data-src"] }, DATA],
  [
    "preprocessor",
    { preprocessor: async (html, loader) => html.replace("a.png", loader.mode && "b.png") },
    SRC.replace("{a", "{b"),
  ],
])("%s", async (_, options, expected) => {
  expect((await withOptions(options)).html).toBe(expected);
});

test("scriptingEnabled: false looks inside <noscript>", async () => {
  const { html } = await withOptions(
    { sources: { scriptingEnabled: false } },
    `<noscript>${PAGE}</noscript>`,
  );
  expect(html).toBe(`<noscript>${SRC}</noscript>`);
});

test.each([{ root: "./img" }, { attributes: { root: "img/" } }])(
  "%j goes before a URL from the root",
  async (options) => {
    expect((await withOptions(options, '<img src="/c.png">')).html).toBe('<img src="{c.png}">');
  },
);

test.each([
  [{ esModule: false }, (exported) => typeof exported === "string"],
  [{ exportAsDefault: true }, (exported) => exported.default && !exported.__esModule],
  [{ exportAsEs6Default: true }, (exported) => exported.default && exported.__esModule],
])("%j sets the kind of export", async (options, isRight) => {
  const { exported, html } = await withOptions(options);
  expect([Boolean(isRight(exported)), html]).toEqual([true, SRC]);
});

test.each([true, false])(
  "a postprocessor edits the literal, with template literals: %s",
  async (templateLiteral) => {
    const postprocessor = (literal) => {
      const isTemplate = literal[0] === "`";
      return literal
        .replace(/<%=/g, isTemplate ? "${" : '" +')
        .replace(/%>/g, isTemplate ? "}" : '+ "');
    };
    const page = `${PAGE}<img src="<%= new URL('./b.png', import.meta.url) %>"><%= 1 + 1 + '' %> \${x}\``;
    const environment = { templateLiteral };
    const { html } = await runHtml(page.replace("1 + 1", "(1 + 1)"), FILES, {
      options: { postprocessor, minimize: true },
      output: { environment },
    });
    expect(html).toBe(`${SRC}<img src="{b.png}">2 \${x}\``);
  },
);

describe("interpolate", () => {
  const part = { "part.html": "<b>part</b>" };

  test("runs every expression", async () => {
    const page =
      '<img src="${require("./a.png")}">${require(`./part.html`)} ${[1, 2].map((n) => `<i>${n}}</i>`).join("")}';
    const { html } = await withOptions({ interpolate: true, minimize: true }, page, part);
    expect(html).toBe('<img src="{a.png}"><b>part</b> <i>1}</i><i>2}</i>');
  });

  test('"require" leaves the others as text', async () => {
    const page = '<a href="${list.href!}">${require("./part.html")}</a>';
    expect((await withOptions({ interpolate: "require" }, page, part)).html).toBe(
      '<a href="${list.href!}"><b>part</b></a>',
    );
  });

  test("an unclosed expression is located", async () => {
    const { output } = await withOptions({ interpolate: true }, "\n ${a");
    expect(output.errors).toEqual([
      expect.stringContaining("DECANT_INTERPOLATION_UNCLOSED: page.html:2:2"),
    ]);
  });
});

test("minifier options can be given flat", async () => {
  const { html } = await withOptions(
    { minimize: true, removeComments: false },
    "<p>a   b<!-- c --></p>",
  );
  expect(html).toBe("<p>a b<!-- c --></p>");
});

test("LoaderOptionsPlugin gives options under htmlLoader, or under the name in config", async () => {
  const plugins = [
    new webpack.LoaderOptionsPlugin({
      options: { htmlLoader: { attrs: ["img:data-src"] }, other: { attrs: false } },
    }),
  ];
  expect((await runHtml(PAGE, FILES, { plugins })).html).toBe(DATA);
  expect((await runHtml(PAGE, FILES, { plugins, options: { config: "other" } })).html).toBe(
    NEITHER,
  );
});

test.each([
  [{ sources: false, attributes: true }, /DECANT_OPTIONS_CONFLICT.*`sources` and `attributes`/],
  [{ sources: { list: [dataSrc] }, attrs: "img:src" }, /`sources.list` and `attrs`/],
  [{ attributes: { root: "a" }, root: "b" }, /`attributes.root` and `root`/],
  [{ esModule: false, exportAsEs6Default: true }, /`esModule` and `exportAsEs6Default`/],
  [
    { minimize: { removeComments: true }, removeComments: false },
    /`minimize.removeComments` and `removeComments`/,
  ],
  [{ config: "none" }, /DECANT_CONFIG_NOT_FOUND/],
  [{ preprocessor: () => {} }, /DECANT_PROCESSOR_RESULT.*`preprocessor`/],
  [{ sorces: true }, /unknown property 'sorces'/],
])("%j is refused", async (options, message) => {
  expect((await withOptions(options)).output.errors).toEqual([expect.stringMatching(message)]);
});
