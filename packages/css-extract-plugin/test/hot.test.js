const RtlPlugin = require("@automattic/webpack-rtl-plugin");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const { computedStyle } = require("../../../e2e/support");
const { cssConfig } = require("./builds");
const { BLACK, develop, GREEN } = require("./hot-support");
const { BLUE, colorOf, LAZY_SITE, linksOf, RED } = require("./runtime-support");

const ENTRY_SITE = { "index.js": 'import "./a.css";', "a.css": "p { color: red }" };

test.each([
  ["a plain name", {}],
  ["[contenthash]", { options: { filename: "css/[name] é.[contenthash].css" } }],
  [
    "a hash in the query and a runtime chunk",
    { options: { filename: "[name].css?[contenthash]" }, optimization: { runtimeChunk: "single" } },
  ],
])("edits restyle an entry's sheet with no reload and no flash: %s", async (_, config) => {
  const site = await develop(ENTRY_SITE, config);
  await site.edit({ "a.css": "p { color: blue }" }, BLUE);
  await site.edit({ "a.css": "p { color: green }" }, GREEN);
  await site.edit({ "a.css": "p { color: red }" }, RED);
  expect(await site.colors()).toEqual([RED, BLUE, GREEN, RED]);
});

test("a lazy sheet is current when it loads after an edit, and is swapped from then on", async () => {
  const site = await develop(
    {
      ...LAZY_SITE,
      "a.css": "p { color: red }",
      "index.js": `import "./a.css"; ${LAZY_SITE["index.js"]}`,
    },
    { options: { filename: "[name].[contenthash].css" } },
  );
  await site.edit({ "lazy.css": "p { color: blue }", "a.css": "p { color: green }" }, GREEN);
  await site.page.evaluate(() => self.load());
  expect(await colorOf(site.page)).toBe(BLUE);
  await site.edit({ "lazy.css": "p { color: red }" }, RED, 2);
  expect(await site.colors()).toEqual([RED, GREEN, BLUE, RED]);
});

test("a link whose entry's script is not in the page is swapped, with its place and attributes", async () => {
  const site = await develop(
    { "live.js": "", "a.css": "p { color: red }", "b.css": "p { top: 0 }" },
    {
      entry: {
        live: "./live.js",
        a: { import: "./a.css", dependOn: "live" },
        b: { import: "./b.css", dependOn: "live" },
      },
      html: '<!doctype html><link rel="stylesheet" href="./a.css" media="screen" id="a"><link rel="stylesheet" href="b.css"><p>text</p><script src="live.js"></script>',
    },
  );
  await site.page.evaluate(() => history.pushState(null, "", "/deep/route"));
  await site.edit({ "a.css": "p { color: blue }" }, BLUE, 2);
  const [a, b] = await linksOf(site.page);
  expect(a).toMatchObject({ id: "a", media: "screen" });
  expect(b).toEqual({ rel: "stylesheet", href: "b.css" });
  expect(await site.colors()).toEqual([RED, BLUE]);
});

test("a CSS Module's importer runs again when the exports change, and only then", async () => {
  const site = await develop({
    "index.js": 'import "./view.js"; module.hot.accept("./view.js");',
    "view.js": `import * as names from "./a.module.css";
      document.querySelector("p").className = Object.values(names).join(" ");
      self.runs = (self.runs || 0) + 1;`,
    "a.module.css": ".one { color: red }",
  });
  await site.edit({ "a.module.css": ".one { color: blue }" }, BLUE);
  expect(await site.page.evaluate(() => self.runs)).toBe(1);
  await site.edit({ "a.module.css": ".one { color: blue } .two { color: green }" }, GREEN);
  expect(await site.page.evaluate(() => self.runs)).toBe(2);
  expect(await site.colors()).toEqual([RED, BLUE, GREEN]);
});

test("a chunk gains its first sheet, has its sheets reordered and loses the last", async () => {
  const importing = (...names) => ({
    "index.js": `${names.map((name) => `import "./${name}.css";`).join("")} module.hot.accept();`,
  });
  const site = await develop({
    ...importing(),
    "a.css": "p { color: red }",
    "b.css": "p { color: blue }",
  });
  await site.edit(importing("a", "b"), BLUE);
  await site.edit(importing("b", "a"), RED);
  await site.edit(importing(), BLACK, 0);
  expect((await site.colors()).slice(-2)).toEqual([RED, BLACK]);
});

test("a sheet that is broken and mended comes back with no reload", async () => {
  const site = await develop(ENTRY_SITE);
  site.project.write({ "a.css": "p { color: " });
  await site.page.waitForSelector("#webpack-dev-server-client-overlay");
  await site.edit({ "a.css": "p { color: blue }" }, BLUE);
  expect(await site.colors()).toEqual([RED, BLUE]);
});

test("the old styles stay if the new file cannot be fetched, and the next edit gets through", async () => {
  let isDown = false;
  const intercept = (request, response) =>
    isDown && request.url.includes(".css") && response.writeHead(503).end();
  const site = await develop(ENTRY_SITE, { intercept, options: { filename: "[contenthash].css" } });
  isDown = true;
  const warned = site.page.waitForEvent("console", (message) =>
    message.text().includes("old styles stay"),
  );
  // A new layer keeps the edit from showing early, so only the file can bring it.
  site.project.write({ "a.css": "@layer a; p { color: blue }" });
  await warned;
  isDown = false;
  await site.edit({ "a.css": "p { color: green }" }, GREEN);
  expect(await site.colors()).toEqual([RED, GREEN]);
});

test("a link that insert put in a shadow root is swapped there", async () => {
  const site = await develop(LAZY_SITE, {
    options: {
      insert: (tag) => document.querySelector("p").attachShadow({ mode: "open" }).append(tag),
    },
  });
  await site.page.evaluate(() => self.load());
  await site.edit({ "lazy.css": ":host { color: blue }" }, BLUE);
  expect(await site.page.locator("p link").getAttribute("href")).toContain("hot=");
});

test("a chunk that is split off by an edit is linked ahead of the chunk that it came from", async () => {
  const site = await develop(
    {
      "index.js": 'import "./a.css";',
      "a.css": "p { color: red }",
      "base.css": "p { color: blue; top: 1px }",
    },
    {
      optimization: {
        splitChunks: {
          cacheGroups: {
            base: {
              name: "base",
              type: "css/mini-extract",
              test: /base/,
              chunks: "all",
              enforce: true,
            },
          },
        },
      },
    },
  );
  await site.edit({ "a.css": '@import "base.css"; p { color: green }' }, GREEN, 2);
  expect((await linksOf(site.page)).map(({ href }) => href.match(/\w+\.css/)[0])).toEqual([
    "base.css",
    "main.css",
  ]);
  expect((await site.colors())[0]).toBe(RED);
});

test("edits restyle a build of ES modules", async () => {
  const site = await develop(ENTRY_SITE, {
    output: { module: true },
    experiments: { outputModule: true },
    html: '<!doctype html><link rel="stylesheet" href="main.css"><p>text</p><script type="module" src="main.mjs"></script>',
  });
  await site.edit({ "a.css": "p { color: blue }" }, BLUE);
  expect(await site.colors()).toEqual([RED, BLUE]);
});

test("links that never load hold up no update, and are current when they are switched on", async () => {
  const names = ["off", "less", "alternate", "muted"];
  const site = await develop(
    {
      "live.js": "",
      "a.css": "p { color: red }",
      ...Object.fromEntries(names.map((name) => [`${name}.css`, `p { --${name}: old }`])),
    },
    {
      entry: {
        live: "./live.js",
        ...Object.fromEntries(
          ["a", ...names].map((name) => [name, { import: `./${name}.css`, dependOn: "live" }]),
        ),
      },
      html: `<!doctype html><link rel="stylesheet" href="a.css">
        <link id="off" rel="stylesheet" href="off.css" disabled>
        <link id="less" rel="stylesheet" href="less.css" type="text/less">
        <link id="alternate" rel="alternate stylesheet" href="alternate.css" title="other" disabled>
        <link id="muted" rel="stylesheet" href="muted.css">
        <p>text</p><script src="live.js"></script>`,
    },
  );
  const { page, project } = site;
  const values = () => Promise.all(names.map((name) => computedStyle(page, "p", `--${name}`)));
  await page.evaluate(() => {
    self.alternate.disabled = false;
    self.muted.sheet.disabled = true;
    self.heldByScript = self.off;
  });
  await page.waitForFunction(() => self.alternate.sheet);
  project.write(Object.fromEntries(names.map((name) => [`${name}.css`, `p { --${name}: new }`])));
  await page.waitForFunction(() => [...document.querySelectorAll("[id][href*=hot]")].length === 4);
  await site.edit({ "a.css": "p { color: blue }" }, BLUE, 5);
  expect(await values()).toEqual(["", "", "new", ""]);

  await page.evaluate(() => {
    self.heldByScript.disabled = false;
    self.muted.sheet.disabled = false;
  });
  await page.waitForFunction(() => self.off.sheet);
  expect(await values()).toEqual(["new", "", "new", "new"]);
  expect(await site.colors()).toEqual([RED, BLUE]);
});

// Firefox holds back the request for the next update until every stylesheet is in.
const testInChromium = process.env.TEST_BROWSER === "firefox" ? test.skip : test;

testInChromium("a link whose new file hangs holds up no other", async () => {
  const site = await develop(
    {
      ...LAZY_SITE,
      "a.css": "p { top: 0 }",
      "index.js": `import "./a.css"; ${LAZY_SITE["index.js"]}`,
    },
    { intercept: (request) => request.url.startsWith("/main.css?hot") },
  );
  await site.page.evaluate(() => self.load());
  site.project.write({ "a.css": "p { top: 1px }" });
  await site.shows(RED, 3);
  site.project.write({ "lazy.css": "p { color: blue }" });
  await site.page.waitForFunction(() => document.querySelector("[href*='lazy.css?hot']")?.sheet);
  await site.shows(BLUE, 3);
});

test("links that the page puts in open shadow roots are swapped, however deep", async () => {
  const link = '<link rel="stylesheet" href="main.css">';
  const inShadow = (html) => `<div><template shadowrootmode="open">${html}</template></div>`;
  const site = await develop(
    { "index.js": 'import "./a.css";', "a.css": "p, b { color: red }" },
    {
      html: `<!doctype html>${link}<p>text</p>${inShadow(inShadow(`${link}<b>deep</b>`))}<script src="main.js"></script>`,
    },
  );
  await site.edit({ "a.css": "p, b { color: blue }" }, BLUE, 2);
  expect(await computedStyle(site.page, "b", "color")).toBe(BLUE);
  expect(await site.page.locator("link[href*=hot]").count()).toBe(2);
});

test("injected styles follow their imports' order, as a fresh load would", async () => {
  const importing = (...names) => names.map((name) => `@import "${name}.css";`).join("");
  const site = await develop(
    {
      "index.js": 'import "./a.css"; import "./b.css";',
      "a.css": importing("red", "blue"),
      "b.css": importing("red"),
      "red.css": "p { color: red }",
      "blue.css": "p { color: blue }",
    },
    {
      whole: cssConfig({
        loader: { exportType: "style" },
        plugins: [new HtmlWebpackPlugin({ templateContent: "<p>text</p>" })],
      }),
    },
  );
  await site.edit({ "a.css": importing("blue", "red") }, RED, 0);
  await site.edit({ "a.css": importing("red", "blue") }, BLUE, 0);
  // red.css now takes the place that its other importer gives it.
  await site.edit({ "a.css": importing("blue") }, RED, 0);
  expect(await site.colors()).toEqual([BLUE, RED, BLUE, RED]);
});

test("the mirrored copy that an RTL plugin writes is swapped too", async () => {
  const templateContent =
    '<link rel="stylesheet" href="main.rtl.css"><p>text</p><script src="main.js"></script>';
  const plugins = [new RtlPlugin(), new HtmlWebpackPlugin({ templateContent, inject: false })];
  const site = await develop(ENTRY_SITE, { whole: cssConfig({ plugins }) });
  await site.edit({ "a.css": "p { color: blue; padding-left: 3px }" }, BLUE);
  await site.edit({ "a.css": "p { color: green; padding-left: 4px }" }, GREEN);
  expect(await computedStyle(site.page, "p", "padding-right")).toBe("4px");
});
