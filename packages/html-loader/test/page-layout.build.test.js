const path = require("node:path");
const { isWithin } = require("@decant/core");
const CssExtractPlugin = require("@decant/css-extract-plugin");
const { Project, siteConfig } = require("../../../e2e/support");
const { commonFolder, placeOf } = require("../dist/site/resolve/places");
const { buildPages, PRODUCTION, SVG, targetsOf } = require("./run-site");

const SITE = {
  "src/index.html": '<a href="docs/">Docs</a><a href="docs/a.htm#top">A</a><img src="i.svg">',
  "src/docs/index.html": '<a href="../index.html">Home</a><img src="/i.svg">',
  "src/docs/a.htm": '<iframe src="../index.html"></iframe>',
  "src/alone.html": "<p>Alone</p>",
  "src/i.svg": SVG,
};
const PAGES = ["alone.html", "docs/a.htm", "docs/index.html", "index.html"];
const pagesOf = (output) => output.clean().names.filter((name) => /\.html?$/.test(name));

test.each([
  ["./home.html", ["home.html"]],
  [{ about: "./home.html" }, ["about.html"]],
  [{ "a/b": "./home.html", app: "./app.js" }, ["a/b.html", "app.js"]],
  [
    ["./home.html", "./app.js"],
    ["home.html", "main.js"],
  ],
])("the entry %j writes %j", async (entry, names) => {
  const output = await buildPages({ "home.html": "<p>Home</p>", "app.js": "1" }, { entry });
  expect(output.clean().names).toEqual(names);
});

test.each([
  ["src", PAGES],
  ["src/*.html", PAGES],
  [["src/**/*.html", "!src/alone.html"], PAGES.slice(1)],
  [["src/alone.html"], ["alone.html"]],
])("pages: %j keeps the layout, and follows links", async (pages, names) => {
  expect(pagesOf(await buildPages(SITE, { plugin: { pages } }))).toEqual(names);
});

test("links stay as written, in a cycle too, and a shared file is emitted once", async () => {
  const output = (await buildPages(SITE, { plugin: { pages: "src" }, ...PRODUCTION })).clean();
  const image = output.name(/\.svg$/);
  expect(output.text("index.html")).toContain('<a href="docs/">Docs</a><a href="docs/a.htm#top">');
  expect(targetsOf(output, "docs/index.html")).toEqual(["index.html", image]);
});

test.each([
  "pages/[name]/index.html",
  "en/[path][name].html",
  ({ name }) => `${name.replace("/", "-")}.html`,
])("links follow the pages that filename %s moves", async (filename) => {
  const output = await buildPages(SITE, { plugin: { pages: "src", filename } });
  const [, linked, , home] = ["Alone", "<iframe", "Home", "Docs"].map((sign) =>
    pagesOf(output).find((name) => output.text(name).includes(sign)),
  );
  expect(targetsOf(output, home)[1]).toBe(linked);
  expect(targetsOf(output, linked)).toEqual([home]);
  expect(linked).not.toBe("docs/a.htm");
});

test("a page's content hash follows the page that it links", async () => {
  const plugin = { pages: ".", filename: "[name].[contenthash:8].html" };
  const names = [];
  for (const text of ["one", "two"]) {
    const output = await buildPages({ "a.html": '<a href="b.html">', "b.html": text }, { plugin });
    expect(targetsOf(output.clean(), output.name(/^a\./))).toEqual([output.name(/^b\./)]);
    names.push(output.name(/^a\./));
  }
  expect(names[0]).not.toBe(names[1]);
});

test("a link that leaves the folder of pages does not take the name of a file inside", async () => {
  const files = {
    "src/index.html": '<a href="../index.html"></a><a href="../a.txt"></a><a href="a.txt"></a>',
    ...{ "index.html": "outer page", "a.txt": "outer", "src/a.txt": "inner" },
  };
  const output = (await buildPages(files, { plugin: { pages: "src" } })).clean();
  const texts = targetsOf(output, "index.html").map((name) => output.text(name));
  expect(texts).toEqual(["outer page", "outer", "inner"]);
});

test("a linked file keeps its name, and a link to nothing stays", async () => {
  const html = '<a href="files/Price list.pdf?x#page=2" download></a><a href="/api/login"></a>';
  const files = { "index.html": html, "files/Price list.pdf": "%PDF" };
  const output = (await buildPages(files, PRODUCTION)).clean();
  expect(output.text("files/Price list.pdf")).toBe("%PDF");
  expect(output.text("index.html")).toBe(html);
});

test("files that data attributes name are emitted where scripts expect them", async () => {
  const html = '<img data-src="lazy/a.svg" data-name="example.com"><p data-big="b.svg">';
  const output = await buildPages({ "index.html": html, "lazy/a.svg": SVG, "b.svg": SVG });
  expect(output.clean().names).toEqual(["b.svg", "index.html", "lazy/a.svg"]);
  expect(output.text("index.html")).toBe(html);
});

test("files that classic code spells out are emitted as they are, with what they name", async () => {
  const named = {
    ...{ "js/jquery.js": "var jQuery", "old.js": "", "i.svg": SVG, "data.json": "{ }" },
    ...{ "css/dark.css": "a { b: url(../night.svg) }", "night.svg": SVG },
  };
  const files = {
    "index.html": `<!--[if IE]><script src="old.js"></script><![endif]-->
      <script>self.jQuery || document.write('<script src="js/jquery.js"><\\/script>')</script>
      <script src="js/app.js"></script><p onclick="show('i.svg')">"unnamed.svg"</p>`,
    "js/app.js": 'fetch("data.json?" + 1); theme("/css/dark.css", "gone.css", "index.html")',
    "unnamed.svg": SVG,
    ...named,
  };
  const output = (await buildPages(files, PRODUCTION)).clean();
  const copies = output.names.filter((name) => !/^index|^js.app\./.test(name));
  expect(Object.fromEntries(copies.map((name) => [name, output.text(name)]))).toEqual(named);
});

test("remote URLs stay as written", async () => {
  const html =
    '<script src="https://cdn.test/a.js"></script><link rel="stylesheet" href="//cdn.test/a.css">' +
    '<script type="module" src="http://cdn.test/m.js"></script><img src="data:,">';
  const output = (await buildPages({ "index.html": html }, PRODUCTION)).clean();
  expect(output.files).toEqual({ "index.html": Buffer.from(html) });
});

test("the config's names and public path are used", async () => {
  const output = await new Project({
    "index.html": `<link rel="stylesheet" href="s/a.css"><script src="c.js"></script>
      <script type="module" src="m.js"></script><img src="i.svg"><a href="b.html"></a>`,
    ...{ "s/a.css": "a{top:0}", "c.js": "var c", "m.js": "self.m=1", "i.svg": SVG, "b.html": "" },
  }).build({
    ...siteConfig(PRODUCTION),
    output: {
      filename: "js/[name].js",
      assetModuleFilename: "img/[name][ext]",
      publicPath: "https://cdn.test/",
    },
    plugins: [siteConfig().plugins[0], new CssExtractPlugin({ filename: "css/[name].css" })],
  });
  expect(
    output
      .clean()
      .text("index.html")
      .match(/(?<==")[^"]+\.\w+/g),
  ).toEqual([
    ...["css/s/a.css", "js/c.js", "js/m.js", "img/i.svg"].map((name) => `https://cdn.test/${name}`),
    "b.html",
  ]);
});

test("a web manifest's icons are emitted and found", async () => {
  const manifest = { start_url: "./", icons: [{ src: "icons/a.svg" }, { src: "/b.svg" }] };
  const files = {
    "index.html": '<link rel="manifest" href="app/site.webmanifest">',
    "app/site.webmanifest": JSON.stringify(manifest),
    "app/icons/a.svg": "a",
    "b.svg": "b",
  };
  const output = (await buildPages(files, PRODUCTION)).clean();
  const [name] = targetsOf(output, "index.html");
  const { start_url, icons } = JSON.parse(output.text(name));
  const follow = (url) => new URL(url, `http://site.test/${name}`).pathname.slice(1);
  expect(icons.map(({ src }) => output.text(follow(src)))).toEqual(["a", "b"]);
  expect(follow(start_url)).toBe("app/");
});

test("a template that the rules send to html-loader is a page", async () => {
  const preprocessor = (text) => require("handlebars").compile(text)({ image: "i.svg" });
  const rules = [{ test: /\.hbs$/, loader: "@decant/html-loader", options: { preprocessor } }];
  const files = { "a.hbs": '<img src="{{image}}">', "i.svg": SVG };
  const output = await buildPages(files, { plugin: { pages: "." }, module: { rules } });
  expect(targetsOf(output.clean(), "a.html")).toEqual([output.name(/\.svg$/)]);
});

test("an interpolated page takes in its partials", async () => {
  const files = {
    "index.html": '${require("./parts/top.html")}<link rel="stylesheet" href="a.css">',
    "parts/top.html": '<img src="i.svg">',
    "parts/i.svg": SVG,
    "a.css": "a{top:0}",
  };
  const output = await buildPages(files, { loader: { interpolate: true } });
  expect(targetsOf(output.clean(), "index.html")).toEqual([output.name(/\.svg$/), "a.css"]);
});

test("a script that imports a page's file still gets a string", async () => {
  const files = {
    "index.html": '<script type="module" src="a.js"></script><a href="card.html"></a>',
    "a.js": 'import card from "./card.html"; self.card = card;',
    "card.html": "<p>A card</p>",
  };
  const output = (await buildPages(files)).clean();
  expect(output.text("a.js")).toContain('"<p>A card</p>"');
  expect(output.text("card.html")).toBe("<p>A card</p>");
});

test("siteUrl makes the URLs for other sites absolute, and no others", async () => {
  const files = {
    "blog/a.html": '<meta property="og:image" content="../i.svg"><img src="../i.svg">',
    "i.svg": SVG,
  };
  const plugin = { pages: ".", siteUrl: "https://example.com/site" };
  const output = (await buildPages(files, { plugin })).clean();
  const image = output.name(/\.svg$/);
  expect(output.text("blog/a.html")).toBe(
    `<meta property="og:image" content="https://example.com/site/${image}"><img src="../${image}">`,
  );
});

test.each(["[hash][ext]", "[path][name][ext]", "media/[file]"])(
  "with assets named %s, nothing lands outside output.path",
  async (assetModuleFilename) => {
    const project = new Project({
      "a/site/index.html": `<base href="../site/"><img src="../../i.svg"><a href="../../x.pdf"></a>
        <script src="../../c.js"></script><link rel="stylesheet" href="../../s.css">`,
      ...{ "i.svg": SVG, "j.svg": "j", "x.pdf": "", "c.js": "var c", "s.css": "a{b:url(j.svg)}" },
    });
    const output = await project.build(
      siteConfig({ context: project.path("a/site"), output: { assetModuleFilename } }),
    );
    const leaves = expect.stringContaining("DECANT_URL_LEAVES_PROJECT");
    expect([...output.errors, ...output.warnings]).toEqual(Array(4).fill(leaves));
    const written = Object.keys(output.stats.compilation.assets);
    expect(written.map((name) => path.posix.normalize(name)).sort()).toEqual(output.names);
    expect(targetsOf(output, "index.html", "src")).toHaveLength(2);
  },
);

test("the layout holds for Windows paths", () => {
  const { win32 } = path;
  expect(placeOf("C:\\site", "C:\\site\\a b\\c#.html", win32)).toBe("a b/c_.html");
  expect(placeOf("C:\\site", "D:\\x\\node_modules\\p\\a.js", win32)).toBe("p/a.js");
  expect(commonFolder(["C:\\site\\a", "c:\\site\\ab"], win32)).toBe("C:\\site");
  expect(isWithin("C:\\site", "D:\\site\\a", win32)).toBe(false);
});

// As with a site at /app that has a folder called app: "/app/a.css" is both a path and a URL.
test.each([
  ["alone", {}, []],
  ["with a public folder", { public: "public" }, []],
  ["behind css-loader", {}, ["css-loader"]],
])("a file's path is not taken for a URL from the site's root: %s", async (_, options, loaders) => {
  const files = {
    "index.html": `<!doctype html><link rel="stylesheet" href="a.css"><link rel="stylesheet" href="s.scss">
      <script type="importmap">{ "imports": { "mapped": "./mapped.js" } }</script>
      <link rel="manifest" href="app.webmanifest"><img src="i.png"><p>RIGHT</p>
      <script type="module" src="main.js"></script><script type="module">import "./near.js"</script>`,
    "a.css": '@import "parts/b.css"; a { background: url(a.png); content: "RIGHT" }',
    "parts/b.css": 'b { background: url(b.png); content: "RIGHT" }',
    "s.scss": '@use "parts/p";',
    "parts/_p.scss": 'i { background: url(p.png); content: "RIGHT" }',
    "app.webmanifest": '{ "icons": [{ "src": "icon.png" }] }',
    "main.js": 'import "mapped"; import "./a%20b.js"; import "./c.css"; self.main = "RIGHT";',
    "c.css": 'u { content: "RIGHT" }',
    ...Object.fromEntries(
      ["mapped.js", "a b.js", "near.js"].map((name) => [name, `self["${name}"] = "RIGHT";`]),
    ),
    ...Object.fromEntries(
      ["i", "a", "icon", "parts/b", "parts/p"].map((name) => [`${name}.png`, `RIGHT ${name}`]),
    ),
  };
  const project = new Project({ "public/robots.txt": "" });
  for (const [name, text] of Object.entries(files)) {
    const file = project.path("src", name);
    const twin = path.join("src", path.relative(path.parse(file).root, file));
    project.write({ [`src/${name}`]: text, [twin]: text.replaceAll("RIGHT", "WRONG") });
  }
  const sass = { loader: "sass-loader", options: { sourceMap: true } };
  const rules = [
    { test: /\.css$/, use: loaders },
    { test: /\.scss$/, use: [CssExtractPlugin.loader, sass] },
  ];
  const output = await project.build(
    siteConfig({ module: { rules } }, { pages: "src/index.html", ...options }),
  );
  const holding = (word) => output.names.filter((name) => output.text(name).includes(word));
  expect(holding("WRONG")).toEqual([]);
  expect(holding("RIGHT")).toEqual(
    output.clean().names.filter((name) => /^(?!robots|runtime|app)/.test(name)),
  );
  expect(holding("RIGHT").filter((name) => name.endsWith(".png"))).toHaveLength(5);
});

test("a script whose name has a percent sign is not taken for the one that this would escape", async () => {
  const output = await buildPages({
    "index.html": `<script type="importmap">{ "imports": { "b": "./b%2520c.js" } }</script>
      <script type="module" src="a%2520b.js"></script>`,
    ...{ "a%20b.js": 'import "b"; self.a = "RIGHT";', "a b.js": 'self.a = "WRONG";' },
    ...{ "b%20c.js": 'self.b = "RIGHT";', "b c.js": 'self.b = "WRONG";' },
  });
  const script = output.clean().names.find((name) => name.endsWith(".js"));
  expect(output.text(script).match(/RIGHT|WRONG/g)).toEqual(["RIGHT", "RIGHT"]);
});

test("an import map's address that names a package is left for webpack to find", async () => {
  const output = await buildPages({
    "index.html": `<script type="importmap">{ "imports": { "ui": "kit" } }</script>
      <script type="module" src="main.js"></script>`,
    "main.js": 'import "ui";',
    "node_modules/kit/index.js": 'self.kit = "from the package";',
  });
  expect(output.clean().text("main.js")).toContain("from the package");
});
