// With HtmlEntryPlugin the order is exact by default, and takes a page's own links into account.
const { openPage, Project, serve, siteConfig } = require("../../../e2e/support");

const sheet = (index) => `p{z-index:${index}}`;
const link = (href, more = "") => `<link rel="stylesheet" href="${href}" ${more}>`;
const script = (src) => `<script type="module" src="${src}"></script>`;
const html = (head, body = "") => `<!doctype html><head>${head}</head><body><p></p>${body}`;

const FILES = {
  "node_modules/kit/kit.css": sheet(1),
  "node_modules/kit/other.css": "b{top:0}",
  "base.css": sheet(2),
  "own.css": sheet(3),
  "lazy.css": sheet(4),
  "all.css": '@import "base.css";',
  "printed.css": '@import "base.css" print;',
  "both.js": 'import "./base.css"; import "./own.css";',
  "base.js": 'import "./base.css";',
  "lazy.js": 'import "./lazy.css";',
  "blocking.js": 'import "./lazy.css";',
  "kit.js": 'import "kit/other.css"; import "kit/kit.css";',
  "routes.js": `self.visit = { base: () => import("./base.js"), kit: () => import("./kit.js"),
    lazy: () => import("./lazy.js") };`,
};
const KIT = link("node_modules/kit/kit.css");
const OWN = link("own.css");
const ROUTES = script("routes.js");

/** Each page, the route to visit on it, and the sheet that wins then. */
const PAGES = {
  "two scripts": [html(script("both.js") + script("base.js")), undefined, 3],
  "a classic script runs first": [
    html(`${script("both.js")}<script src="blocking.js"></script>`),
    undefined,
    3,
  ],
  "a linked package that a script imports": [html(KIT + OWN + script("kit.js")), undefined, 3],
  "a linked package that a route imports": [html(KIT + OWN + ROUTES), "kit", 3],
  "a package that only the script brings": [html(OWN + script("kit.js")), undefined, 1],
  "a package that only the route brings": [html(OWN + ROUTES), "kit", 1],
  "a sheet that a link imports": [html(link("all.css") + OWN + ROUTES), "base", 3],
  "a sheet that a link imports for print": [html(link("printed.css") + OWN + ROUTES), "base", 2],
  "a link for print": [html(link("base.css", "media=print") + OWN + ROUTES), "base", 2],
  "a link in the body": [html(ROUTES, OWN), "lazy", 4],
};

const VENDORS = {
  vendors: { name: "vendors", test: /node_modules/, chunks: "all", enforce: true },
};

test.each([
  ["by default", {}, {}],
  ["with a vendors chunk", { splitChunks: { cacheGroups: VENDORS } }, {}],
  ["inlined", { splitChunks: { chunks: "all", minSize: 0 } }, { inline: true }],
  ["under mirror", { splitChunks: { cacheGroups: VENDORS } }, { mirror: true }],
])("each sheet of a page takes effect once, %s", async (_, optimization, options) => {
  const cases = Object.entries(PAGES);
  const pages = Object.fromEntries(cases.map(([, [text]], index) => [`${index}.html`, text]));
  const project = new Project({ ...FILES, ...pages });
  const config = { mode: "production", optimization: { minimize: false, ...optimization } };
  const output = (await project.build(siteConfig(config, { pages: ".", ...options }))).clean();
  const { url } = await serve(output.folder);
  const page = await openPage("about:blank");
  const winners = [];
  for (const [index, [name, [, route]]] of cases.entries()) {
    await page.goto(`${url}${index}.html`);
    const winner = await page.evaluate(async (route) => {
      await self.visit?.[route]();
      return Number(getComputedStyle(document.querySelector("p")).zIndex);
    }, route);
    winners.push([name, winner]);
  }
  expect(winners).toEqual(cases.map(([name, [, , winner]]) => [name, winner]));
  expect([...page.failures, ...page.scriptErrors]).toEqual([]);
});

test("an inlined sheet finds the files that it imports and names", async () => {
  const project = new Project({
    "docs/index.html": html(link("../css/a.css") + script("../app.js")),
    "app.js": 'import "./css/b.css";',
    "css/a.css": '@import "first.css";/* webpackIgnore: true */@import "/kept.css";',
    "css/first.css": "p{z-index:1;background:url(../a.svg)}",
    "css/b.css": '@import "second.css";/* webpackIgnore: true */@import "/kept.css";',
    "css/second.css": "p{order:1;list-style:url(../a.svg)}",
    "a.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
  });
  const config = { mode: "production", output: { cssFilename: "styles/[name].[contenthash].css" } };
  const output = (await project.build(siteConfig(config, { pages: ".", inline: true }))).clean();
  expect(output.text("docs/index.html")).not.toContain("<link");
  project.write({ "dist/kept.css": "p{top:1px}" });
  const page = await openPage(`${(await serve(output.folder)).url}docs/`);
  const [values, images] = await page.$eval("p", async (p) => {
    const { zIndex, order, top, backgroundImage, listStyleImage } = getComputedStyle(p);
    const urls = [backgroundImage, listStyleImage].map((value) => value.split('"')[1]);
    return [
      [zIndex, order, top],
      await Promise.all(urls.map(async (url) => (await fetch(url)).ok)),
    ];
  });
  expect([values, images]).toEqual([
    ["1", "1", "1px"],
    [true, true],
  ]);
});
