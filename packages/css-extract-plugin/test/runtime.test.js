const CssExtractPlugin = require("@decant/css-extract-plugin");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const { SubresourceIntegrityPlugin } = require("webpack-subresource-integrity");
const { serve } = require("../../../e2e/support");
const { BLUE, colorOf, LAZY_SITE, linksOf, openLazySite, RED } = require("./runtime-support");

const cssRequests = ({ requests }) => requests.filter((url) => url.includes(".css"));

/** Answers the first requests for lazy.css with a 503, or with `hang` not at all. */
function failing(times, hang = false) {
  return (request, response) => {
    if (!request.url.startsWith("/lazy.css") || times-- <= 0) return false;
    if (!hang) response.writeHead(503).end();
    return true;
  };
}

function tapping(tap) {
  return (compiler) =>
    compiler.hooks.thisCompilation.tap("test", (compilation) =>
      tap(CssExtractPlugin.getCompilationHooks(compilation)),
    );
}

test.each([
  ["by default", {}],
  [
    "minified and hashed",
    {
      mode: "production",
      optimization: { minimize: true },
      options: { chunkFilename: "css/[id].[contenthash].css" },
    },
  ],
  [
    "with a function for the name",
    { options: { chunkFilename: ({ chunk }) => `${chunk.name}.[fullhash:6].css` } },
  ],
  ["as ES modules", { output: { module: true }, experiments: { outputModule: true } }],
  [
    "beside webpack-subresource-integrity",
    {
      mode: "production",
      output: { crossOriginLoading: "anonymous" },
      options: { chunkFilename: "[contenthash].css" },
      plugins: [
        new HtmlWebpackPlugin({ templateContent: "<p>text</p>" }),
        new SubresourceIntegrityPlugin(),
      ],
    },
  ],
])("import() resolves once the page is styled, and fetches once: %s", async (_, config) => {
  const site = await openLazySite(config);
  const color = await site.page.evaluate(async () => {
    await Promise.all([self.load(), self.load()]);
    return getComputedStyle(document.querySelector("p")).color;
  });
  expect(color).toBe(RED);
  expect(await site.load()).toBe("loaded");
  expect(cssRequests(site)).toHaveLength(1);
});

test("a failure rejects, and a second call loads the sheet", async () => {
  const site = await openLazySite({ intercept: failing(1) });
  expect(await site.load()).toEqual({
    name: "ChunkLoadError",
    code: "CSS_CHUNK_LOAD_FAILED",
    type: "error",
    request: `${site.url}lazy.css`,
  });
  expect(await linksOf(site.page)).toEqual([]);
  expect(await site.load()).toBe("loaded");
  expect(await linksOf(site.page)).toEqual([
    { rel: "stylesheet", type: "text/css", href: `${site.url}lazy.css` },
  ]);
});

describe("retry", () => {
  test("loads after two failures, and keeps the sheet's place in the cascade", async () => {
    const site = await openLazySite({
      intercept: failing(2),
      options: { retry: { attempts: 3, delay: 10 } },
    });
    const result = await site.page.evaluate(() => {
      const loading = self.load();
      document.head.insertAdjacentHTML("beforeend", "<style>p { color: blue }</style>");
      return loading;
    });
    expect(result).toBe("loaded");
    expect(await colorOf(site.page)).toBe(BLUE);
    await site.page.$eval("style", (style) => style.remove());
    expect(await colorOf(site.page)).toBe(RED);
  });

  test("gives up after the last attempt", async () => {
    const site = await openLazySite({
      intercept: failing(9),
      options: { retry: { attempts: 2, delay: 0 } },
    });
    expect(await site.load()).toMatchObject({ code: "CSS_CHUNK_LOAD_FAILED" });
    expect(cssRequests(site)).toHaveLength(2);
    expect(await linksOf(site.page)).toEqual([]);
  });

  test("gets past a request that hangs", async () => {
    const site = await openLazySite({
      intercept: failing(1, true),
      options: { retry: { attempts: 50, delay: 0, timeout: 300 } },
    });
    expect(await site.load()).toBe("loaded");
    expect(await colorOf(site.page)).toBe(RED);
  });

  test("reports a timeout as one", async () => {
    const site = await openLazySite({
      intercept: failing(9, true),
      options: { retry: { attempts: 1, timeout: 20 } },
    });
    expect(await site.load()).toMatchObject({ code: "CSS_CHUNK_LOAD_FAILED", type: "timeout" });
  });
});

test.each([
  '<link rel="stylesheet" href="./lazy.css">',
  '<link rel="stylesheet" href="lazy.css?v=1" data-href="lazy.css">',
  '<style data-href="lazy.css">p { color: red }</style>',
])("a sheet that the page has as %s is not added again", async (head) => {
  const site = await openLazySite({ head });
  expect(await site.load()).toBe("loaded");
  expect(await site.page.locator("link, style").count()).toBe(1);
});

test.each([
  ["a selector", 'meta[name="here"]'],
  ["a function", (tag) => document.querySelector("meta").after(tag)],
  [
    "a method",
    {
      insert(tag) {
        document.querySelector("meta").after(tag);
      },
    }.insert,
  ],
])("insert takes %s", async (_, insert) => {
  const site = await openLazySite({
    head: '<meta name="here"><title>t</title>',
    options: { insert },
  });
  await site.load();
  expect(await site.page.locator("meta + link + title").count()).toBe(1);
});

test("attributes, linkType, the nonce and beforeTagInsert shape the tag", async () => {
  const site = await openLazySite({
    head: `<meta http-equiv="Content-Security-Policy" content="style-src 'nonce-abc'">`,
    files: { "index.js": `__webpack_nonce__ = "abc"; ${LAZY_SITE["index.js"]}` },
    options: { attributes: { "data-note": 'a "b"' }, linkType: false },
    plugins: [
      tapping(({ beforeTagInsert }) =>
        beforeTagInsert.tap(
          "test",
          (source, { tag, chunkId, href }) =>
            `${source}${tag}.id = ${chunkId} + " " + ${href} // note`,
        ),
      ),
    ],
  });
  await site.load();
  const href = `${site.url}lazy.css`;
  expect(await colorOf(site.page)).toBe(RED);
  expect(await linksOf(site.page)).toEqual([
    { rel: "stylesheet", href, nonce: "abc", "data-note": 'a "b"', id: `lazy ${href}` },
  ]);
});

test("crossOriginLoading marks a sheet of another origin only", async () => {
  const site = await openLazySite({
    files: {
      "index.js": `self.serveFrom = (url) => { __webpack_public_path__ = url; }; ${LAZY_SITE["index.js"]}`,
    },
    output: { crossOriginLoading: "anonymous" },
  });
  await site.load();
  expect((await linksOf(site.page))[0]).not.toHaveProperty("crossorigin");
  const intercept = (_, response) => void response.setHeader("access-control-allow-origin", "*");
  const other = await serve(site.output.folder, { intercept });
  await site.page.reload();
  await site.page.evaluate((url) => self.serveFrom(url), other.url);
  expect(await site.load()).toBe("loaded");
  expect(await linksOf(site.page)).toMatchObject([{ crossorigin: "anonymous" }]);
});

test("webpackPrefetch and webpackPreload hint at stylesheets, through their hooks", async () => {
  const site = await openLazySite({
    files: {
      "lazy.js": `self.more = () => Promise.all([
        import(/* webpackChunkName: "soon", webpackPreload: true */ "./soon.css"),
        import(/* webpackChunkName: "later", webpackPrefetch: true */ "./later.css"),
        import(/* webpackChunkName: "plain", webpackPrefetch: true */ "./plain.js"),
      ]);`,
      "soon.css": "p { top: 0 }",
      "later.css": "p { color: blue }",
      "plain.js": "",
    },
    plugins: [
      tapping(({ linkPreload, linkPrefetch }) => {
        linkPreload.tap("test", (source) => `${source}\nlink.id = "load " + chunkId;`);
        linkPrefetch.tap("test", (source) => `${source}\nlink.id = "fetch " + chunkId;`);
      }),
    ],
  });
  await site.load();
  await site.page.waitForSelector("link[rel=prefetch][as=style]", { state: "attached" });
  expect((await linksOf(site.page)).filter((link) => link.as === "style")).toEqual([
    { rel: "preload", as: "style", href: `${site.url}soon.css`, id: "load soon" },
    { rel: "prefetch", as: "style", href: `${site.url}later.css`, id: "fetch later" },
  ]);
  await site.page.evaluate(() => self.more());
  expect(await colorOf(site.page)).toBe(BLUE);
});
