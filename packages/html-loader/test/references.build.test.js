const path = require("node:path");
const { Project } = require("../../../e2e/support");
const { files, runBundle, runHtml, stringConfig } = require("./run-html");

const FILES = files(
  ...["a.png", "b.png", "a&b.png", "w_1,h_1.png", "my pic.png", "100%.png", "wow!.png", "é.png"],
  ...["a.svg", "a.css", "a.js", "a.mp4", "sub/c.png"],
);

/** Each row is a page and its result; with one column, the page stays as it is. */
const ROWS = [
  ['<img src="a&amp;b.png">', '<img src="{a&amp;b.png}">'],
  ['<img src="a&#46;png&#35;x">', '<img src="{a.png}&#35;x">'],
  [
    '<img srcset="\r\n a.png 1x,\r\n b.png 2x\r\n">',
    '<img srcset="\r\n {a.png} 1x,\r\n {b.png} 2x\r\n">',
  ],
  ['<img srcset="w_1,h_1.png 1x, a.png 2x">', '<img srcset="{w_1,h_1.png} 1x, {a.png} 2x">'],
  ['<img srcset="a.png,, b.png">', '<img srcset="{a.png},, {b.png}">'],
  [
    '<table><tr><td><img src="a.png"></td></tr><img src="b.png"></table>',
    '<table><tr><td><img src="{a.png}"></td></tr><img src="{b.png}"></table>',
  ],
  ['<img src="a.png#${self.ran=1}">', '<img src="{a.png}#${self.ran=1}">'],
  ["<p>___HTML_LOADER_REPLACEMENT_0___ decant0z0decant0z url1 `\\u0041</p>"],
  [
    '<img src="my%20pic.png"><img src="my pic.png">',
    '<img src="{my%20pic.png}"><img src="{my%20pic.png}">',
  ],
  ['<img src="100%.png"><img src="wow!.png">', '<img src="{100%.png}"><img src="{wow!.png}">'],
  ['<img src="é.png"><img src=" sub\\c.png ">', '<img src="{%C3%A9.png}"><img src=" {c.png} ">'],
  [
    "<IMG SRC=a.png ALT=x><img src='b.png' src=gone.png>",
    "<IMG SRC={a.png} ALT=x><img src='{b.png}' src=gone.png>",
  ],
  [
    '<img src="{{ user.avatar }}"><img src="<%- logo %>"><img src="img/{% x %}.png"><img src="${a}/b.png">',
  ],
  ['<img src="<?php echo $a ?>"><img srcset="{{ f(a, gone.png) }} 2x">'],
  ['<img src=""><img src><meta property="og:image" content=""><use href="#a">'],
  [
    '<img src="https://a.test/a.png"><img src="//a.test/a.png"><img src="data:image/png;base64,AAAA">',
  ],
  ['<p style="background:url(a.png)">', '<p style="background:url({a.png})">'],
  [
    '<p style="background:url(&quot;a.png&quot;)">',
    '<p style="background:url(&quot;{a.png}&quot;)">',
  ],
  [
    '<style>p{background:url("a.png")}/* url(gone.png) */</style>',
    '<style>p{background:url("{a.png}")}/* url(gone.png) */</style>',
  ],
  [
    "<script>'<img src=gone.png>'</script><textarea><img src=gone.png></textarea><!-- <img src=gone.png> -->",
  ],
  ["<title><img src=gone.png></title>"],
  ["<template><img src=a.png></template>", "<template><img src={a.png}></template>"],
  [
    '<svg><title><img src="a.png"></title><use xlink:href="a.svg#i"/><![CDATA[<img src=gone.png>]]></svg>',
    '<svg><title><img src="{a.png}"></title><use xlink:href="{a.svg}#i"/><![CDATA[<img src=gone.png>]]></svg>',
  ],
  [
    '<link rel="Alternate StyleSheet" href="a.css"><link rel="next" href="gone">',
    '<link rel="Alternate StyleSheet" href="{a.css}"><link rel="next" href="gone">',
  ],
  [
    '<link itemprop="logo" href="a.png"><meta name="twitter:image" content="a.png">',
    '<link itemprop="logo" href="{a.png}"><meta name="twitter:image" content="{a.png}">',
  ],
  [
    '<meta name="msapplication-task" content="name=a; icon-uri=a.png;x=y">',
    '<meta name="msapplication-task" content="name=a; icon-uri={a.png};x=y">',
  ],
  [
    '<script src="a.js"></script><script type="text/template" src="gone"></script>',
    '<script src="{a.js}"></script><script type="text/template" src="gone"></script>',
  ],
  ['<video src="a.mp4" poster="a.png"></video>', '<video src="{a.mp4}" poster="{a.png}"></video>'],
  [
    '<!-- webpackIgnore: true --> <img src="gone.png"><img src="a.png">',
    '<!-- webpackIgnore: true --> <img src="gone.png"><img src="{a.png}">',
  ],
  ["😀<p 😀=1>\r\n<img src=a.png>\u2028", "😀<p 😀=1>\r\n<img src={a.png}>\u2028"],
];

test("each reference is replaced where it stands, and nothing else changes", async () => {
  const separator = "\n<hr>\n";
  const { html, output, context } = await runHtml(
    ROWS.map(([page]) => page).join(separator),
    FILES,
  );
  output.clean();
  // Whether the "%" of an output name is escaped depends on webpack's version.
  expect(html.replace("100%25", "100%").split(separator)).toEqual(ROWS.map((row) => row.at(-1)));
  expect(context.ran).toBeUndefined();
  expect(output.text("out/wow!.png")).toBe("wow!.png");
});

test("20,000 unclosed elements build, minified too", async () => {
  const page = `${"<div>".repeat(20_000)}<img src="a.png">`;
  const { html } = await runHtml(page, FILES, { options: { minimize: true } });
  expect(html).toBe(page.replace("a.png", "{a.png}"));
});

test("roots, aliases and packages resolve", async () => {
  const project = new Project({
    "page.html":
      '<img src="/a.png"><img src="~pics/b.png"><img src="pics/b.png"><img src="~pkg/c.png">',
    ...files("public/a.png", "elsewhere/b.png", "node_modules/pkg/c.png"),
  });
  const resolve = { roots: [project.path("public")], alias: { pics: project.path("elsewhere") } };
  const output = (await project.build(stringConfig({ resolve }))).clean();
  expect(runBundle(output).exported.default.match(/\w\.png/g)).toEqual([
    "a.png",
    "b.png",
    "b.png",
    "c.png",
  ]);
  expect(output.names).toEqual(["main.js", "out/a.png", "out/b.png", "out/c.png"]);
});

test("a URL is escaped for its place", async () => {
  const dataUrl = () => `data:,a "b" 'c' (d) &copy; </style>`;
  const rules = [{ test: /\.png$/, type: "asset/inline", generator: { dataUrl } }];
  const page = `<img src="a.png" srcset='a.png 2x'><style>p{background:url(a.png)}</style>`;
  const { raw } = await runHtml(page, FILES, { rules });
  expect(raw).toBe(
    `<img src="data:,a %22b%22 'c' (d) &amp;copy; </style>" ` +
      `srcset='data:,a%20"b"%20%27c%27%20(d)%20&amp;copy;%20</style> 2x'>` +
      "<style>p{background:url(data:,a%20%22b%22%20%27c%27%20%28d%29%20&copy;%20%3C/style>)}</style>",
  );
});

test("a data URL goes through a rule that asks for it", async () => {
  const rules = [
    {
      mimetype: "image/png",
      scheme: "data",
      type: "asset/resource",
      generator: { filename: "out/x.png" },
    },
  ];
  const { html, output } = await runHtml('<img src="data:image/png;base64,YWJj">', {}, { rules });
  expect([html, output.text("out/x.png")]).toEqual(['<img src="{x.png}">', "abc"]);
});

test("[fullhash] in the public path is filled in", async () => {
  const { raw, output } = await runHtml('<img src="a.png">', FILES, {
    output: { publicPath: "https://cdn.test/[fullhash]/" },
  });
  expect(raw).toBe(`<img src="https://cdn.test/${output.stats.hash}/out/a.png">`);
});

test.each([true, false])(
  "file-loader and url-loader give URLs, with esModule: %s",
  async (esModule) => {
    const rules = [
      { test: /a\.png$/, loader: "file-loader", options: { name: "out/[name].[ext]" } },
      { test: /b\.png$/, use: ["url-loader?mimetype=image/png"] },
    ];
    const page = '<img src="a.png"><img src="b.png"><p style="fill:url(a.svg)">';
    const { html, output } = await runHtml(page, FILES, { rules, options: { esModule } });
    expect(html).toBe(
      '<img src="{a.png}"><img src="data:image/png;base64,Yi5wbmc="><p style="fill:url({a.svg})">',
    );
    expect(output.text("out/a.png")).toBe("a.png");
  },
);

describe("a missing file", () => {
  test("is an error with its place in the page", async () => {
    const { output } = await runHtml('<p>\r\n\n  <img src="gone.png">');
    expect(output.errors).toEqual([
      expect.stringMatching(/DECANT_FILE_NOT_FOUND: page\.html:3:13: Can't resolve 'gone\.png'/),
    ]);
  });

  test("in another letter case is named", async () => {
    const { output } = await runHtml('<img src="Sub/C.PNG">', FILES);
    expect(output.errors).toEqual([expect.stringMatching(/DECANT_FILE_CASE.*sub\/c\.png exists/)]);
  });

  test("in a style is a warning, and stays as written", async () => {
    const page = '<p style="background:url(gone.png)">';
    const { html, output } = await runHtml(page);
    expect([html, output.warnings]).toEqual([page, [expect.stringContaining("page.html:1:26")]]);
  });

  test("is watched for, and so is its going", async () => {
    const project = new Project({ "page.html": '<img src="a.png">' });
    const { first, edit } = await project.watch(stringConfig());
    expect(first.errors).toHaveLength(1);
    (await edit(files("a.png"))).clean();
    expect((await edit({ "a.png": null })).errors).toEqual(first.errors);
  });
});

describe("encodings", () => {
  const windows1252 = (text) => Buffer.from(text.replace("€", "\x80"), "latin1");
  const http = (label) => `<meta http-equiv="Content-Type" content="text/html; charset=${label}">`;

  test.each([
    ["a UTF-8 mark", Buffer.from("\uFEFFcafé €"), "café €"],
    [
      "UTF-16",
      Buffer.from('\uFEFF<meta charset="utf-16">café €', "utf16le"),
      '<meta charset="utf-8">café €',
    ],
    [
      "meta charset",
      windows1252("<META CHARSET=windows-1252>café €"),
      "<META CHARSET=utf-8>café €",
    ],
    [
      "http-equiv",
      windows1252(`<!-- <meta charset=koi8-r> -->${http("latin1")}€`),
      `<!-- <meta charset=koi8-r> -->${http("utf-8")}€`,
    ],
  ])("%s", async (_, bytes, expected) => {
    const { html, output } = await runHtml(bytes);
    expect([html, output.warnings]).toEqual([expected, []]);
  });

  test("bytes that declare nothing are windows-1252, with a warning", async () => {
    const { html, output } = await runHtml(windows1252("café €"));
    expect([html, output.warnings]).toEqual([
      "café €",
      [expect.stringMatching(/DECANT_ENCODING_GUESSED[^]*`encoding`/)],
    ]);
  });

  test("`encoding` overrides the declaration", async () => {
    const { html } = await runHtml(
      Buffer.from("<meta charset=latin1>\xc4\xc1", "latin1"),
      {},
      { options: { encoding: "koi8-r" } },
    );
    expect(html).toBe("<meta charset=utf-8>да");
  });
});

describe("with other tools", () => {
  test("alone under an asset module type, it emits HTML", async () => {
    const project = new Project({ "page.html": '<!doctype html><p>é<img src="a.png">', ...FILES });
    const rules = [
      { test: /\.html$/, type: "asset/resource", generator: { filename: "pages/[name][ext]" } },
    ];
    const output = await project.build(stringConfig({ rules, output: { publicPath: "auto" } }));
    expect(output.clean().text("pages/page.html")).toBe(
      '<!doctype html><meta charset="utf-8"><p>é<img src="../out/a.png">',
    );
  });

  test("ngtemplate-loader takes its output", async () => {
    const page = '<img src="a.png"> module.exports = export default x';
    const rules = [
      { test: /\.html$/, use: ["ngtemplate-loader?relativeTo=/", "@decant/html-loader"] },
    ];
    const output = await new Project({ "page.html": page, ...FILES }).build(
      stringConfig({ loader: false, rules }),
    );
    const cache = new Map();
    const angular = { module: () => ({ run: ([, put]) => put({ put: cache.set.bind(cache) }) }) };
    const context = {
      URL,
      module: {},
      document: { baseURI: "http://site.test/" },
      window: { angular },
    };
    require("node:vm").runInNewContext(output.clean().text("main.js"), context);
    expect([...cache].map(([name, html]) => [path.basename(name), html])).toEqual([
      ["page.html", page.replace("a.png", "http://site.test/out/a.png")],
    ]);
  });
});

test("a URL that looks like a template is a file's if that file exists", async () => {
  const { html, output } = await runHtml(
    '<img src="(a)/b.png"><img src="(gone)/b.png"><img src="{{ base }}/../c.png">',
    files("(a)/b.png", "c.png"),
  );
  output.clean();
  expect(html).toBe('<img src="{b.png}"><img src="(gone)/b.png"><img src="{{ base }}/../c.png">');
});

test("a placeholder in a query is kept, and the file is emitted if that cannot harm it", async () => {
  const page = '<img src="a.png?v={{v}}"><img src="a.png?v=<%= v %>"><img src="gone.png?v={{v}}">';
  const output = { assetModuleFilename: "out/[name][ext][query]" };
  const { html } = await runHtml(page, files("a.png"), { output });
  expect(html).toBe(page.replace("a.png", "{a.png}"));
});

test("a tag in `sources` may have a capital that is not ASCII", async () => {
  const options = { sources: { list: [{ tag: "x-Öl", attribute: "src", type: "src" }] } };
  const { html } = await runHtml('<x-Öl src="a.png">', files("a.png"), { options });
  expect(html).toBe('<x-Öl src="{a.png}">');
});
