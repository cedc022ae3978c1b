// The tags that the runtime makes follow those of the server: their nonce, and their direction.
const AutomatticRtlPlugin = require("@automattic/webpack-rtl-plugin");
const { ChunkManifestPlugin } = require("@decant/chunk-tools");
const { ChunkCollector } = require("@decant/chunk-tools/server");
const { computedStyle, openPage, serve } = require("../../../e2e/support");
const { build, CSS_PLUGINS, json, withCss } = require("./support");

// rtlcss-webpack-plugin needs two helpers of @babel/runtime, and does not depend on that package.
for (const [name, helper] of Object.entries({
  interopRequireDefault: (exports) => (exports.__esModule ? exports : { default: exports }),
  defineProperty: (object, key, value) => Object.assign(object, { [key]: value }),
})) {
  jest.doMock(`@babel/runtime/helpers/${name}`, () => helper, { virtual: true });
}
const RtlCssPlugin = require("rtlcss-webpack-plugin");

const [DECANT, MINI] = CSS_PLUGINS;
const files = {
  "src/index.js": `import "./main.css";
    import(/* webpackChunkName: "page", webpackPrefetch: true */ "./page.js");`,
  "src/main.css": "body { padding-left: 1px }",
  "src/page.js": 'import "./page.css"; document.body.append(document.createElement("hr"));',
  "src/page.css": "hr { padding-left: 2px }",
};

async function buildWith(css, plugins, { options, ...more } = {}) {
  const config = { mode: "production", ...more, plugins: [new ChunkManifestPlugin(), ...plugins] };
  const hashed = { filename: "[name].[contenthash:8].css", ...options };
  return (await build(files, css ? withCss(css, config, hashed) : config)).clean();
}

/** Opens a page that only a nonce lets load anything. Gives the paddings of its two elements. */
async function paddings(output, dir, tagsOf = (chunks) => chunks.flush()) {
  const chunks = new ChunkCollector(json(output, "chunks.json"), { dir, nonce: "abc" });
  const html = `<!doctype html>${tagsOf(chunks.addEntry("main"))}`;
  const headers = {
    "content-type": "text/html",
    "content-security-policy": "default-src 'nonce-abc'",
  };
  const { url, requests } = await serve(output.folder, {
    intercept: (request, response) =>
      request.url === "/" && response.writeHead(200, headers).end(html),
  });
  const page = await openPage(url);
  await page.waitForSelector("hr");
  const sheets = requests.filter((request) => request.endsWith(".css"));
  expect(sheets.filter((sheet) => sheet.includes("rtl") !== (dir === "rtl"))).toEqual([]);
  expect(await page.locator("[rel=stylesheet]").count()).toBe(2);
  return [await computedStyle(page, "body", "padding"), await computedStyle(page, "hr", "padding")];
}

const LEFT = ["0px 0px 0px 1px", "0px 0px 0px 2px"];
const RIGHT = ["0px 1px 0px 0px", "0px 2px 0px 0px"];
const withRoute = (chunks) => chunks.flush() + chunks.addChunksFrom("./src/index.js", 0).flush();

test.each([
  [DECANT, new AutomatticRtlPlugin(), {}],
  [DECANT, new RtlCssPlugin("rtl/[name].[fullhash:6].css"), { options: { order: "exact" } }],
  [MINI, new RtlCssPlugin(), { output: { publicPath: "auto" } }],
  [undefined, new AutomatticRtlPlugin(), { experiments: { css: true } }],
])("a page loads one direction, lazy chunks too (%#)", async (css, plugin, more) => {
  const output = await buildWith(css, [plugin], more);
  expect(await paddings(output)).toEqual(LEFT);
  expect(await paddings(output, "rtl")).toEqual(RIGHT);
  if (css) expect(await paddings(output, "rtl", withRoute)).toEqual(RIGHT);
});

test("module scripts hand on the nonce too, and a tag without it cannot choose a sheet", async () => {
  const output = await buildWith(DECANT, [], {
    output: { module: true },
    experiments: { outputModule: true },
  });
  const twins = JSON.stringify({ [output.name(/^page.*css$/)]: "other.css" });
  const tagsOf = (chunks) => `<script data-rtl='${twins}'></script>${chunks.flush()}`;
  expect(await paddings(output, "ltr", tagsOf)).toEqual(LEFT);
});

test("a sheet with no twin serves both directions, whatever its name", async () => {
  const entry = {
    "theme-rtl": "./src/page.js",
    main: { import: "./src/index.js", dependOn: "theme-rtl" },
  };
  const plugin = new AutomatticRtlPlugin({ test: /main/ });
  const output = await buildWith(DECANT, [plugin], { entry, options: { filename: "[name].css" } });
  expect(json(output, "chunks.json").entries.main).toMatchObject({
    css: ["theme-rtl.css", "main.css"],
    rtl: ["theme-rtl.css", "main.rtl.css"],
  });
});
