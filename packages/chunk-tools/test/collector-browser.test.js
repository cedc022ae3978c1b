const { SubresourceIntegrityPlugin } = require("webpack-subresource-integrity");
const { ChunkManifestPlugin } = require("@decant/chunk-tools");
const { ChunkCollector } = require("@decant/chunk-tools/server");
const { computedStyle, openPage, serve } = require("../../../e2e/support");
const { build, CSS_PLUGINS, json, withCss } = require("./support");

const files = {
  "src/index.js": 'import(/* webpackChunkName: "a page" */ "./page.js");',
  "src/page.js": 'import "./page.css"; document.body.append(document.createElement("hr"));',
  "src/page.css": "hr { color: rgb(1, 2, 3) }",
};

describe.each(CSS_PLUGINS)("with %s, the runtime fetches nothing again", (name) => {
  test.each([
    ["an automatic public path", () => ({ output: { publicPath: "auto" } })],
    ["module scripts", () => ({ output: { module: true }, experiments: { outputModule: true } })],
    [
      "integrity",
      () => ({
        output: { filename: "[contenthash].js", crossOriginLoading: "anonymous" },
        plugins: [new SubresourceIntegrityPlugin()],
      }),
    ],
  ])("under %s", async (_, settings) => {
    const { plugins = [], ...more } = settings();
    const config = {
      mode: "production",
      ...more,
      plugins: [...plugins, new ChunkManifestPlugin()],
    };
    const output = (await build(files, withCss(name, config))).clean();
    const chunks = new ChunkCollector(json(output, "chunks.json"));
    chunks.addEntry("main").addChunksFrom("./src/index.js", 0);
    const { url, requests } = await serve(output.folder, {
      intercept(request, response) {
        if (request.url !== "/") return false;
        response.writeHead(200, { "content-type": "text/html", link: chunks.getLinkHeader() });
        const icon = '<link rel="icon" href="data:,">';
        return response.end(
          `<!doctype html>${icon}${chunks.getLinkTags()}${chunks.getScriptTags()}`,
        );
      },
    });
    const page = await openPage(url);
    await page.waitForSelector("hr");
    expect(await computedStyle(page, "hr", "color")).toBe("rgb(1, 2, 3)");
    expect(await page.locator("[rel=stylesheet]").count()).toBe(1);
    const expected = ["/", ...chunks.getFiles().map((file) => `/${encodeURI(file)}`)];
    expect(requests.toSorted()).toEqual(expected.sort());
  });
});
