const { once } = require("node:events");
const http = require("node:http");
const CssExtractPlugin = require("@decant/css-extract-plugin");
const { HtmlEntryPlugin } = require("@decant/html-loader");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const { computedStyle, onCleanup } = require("../../../e2e/support");
const { build, cssConfig } = require("./builds");
const { develop, GREEN } = require("./hot-support");
const { BLUE, colorOf, RED } = require("./runtime-support");

const IMAGE = '<svg xmlns="http://www.w3.org/2000/svg"/>';

function scriptSite({ head = "", ...settings } = {}) {
  const templateContent = `<!doctype html><head>${head}</head><p>text</p>`;
  return {
    whole: cssConfig({ ...settings, plugins: [new HtmlWebpackPlugin({ templateContent })] }),
  };
}

/** Saves files, and expects a colour while no rebuild can finish, and again once it has. */
async function expectEarly(site, changes, color, links = 1) {
  site.gate.close();
  site.project.write(changes);
  await site.shows(color, links);
  site.gate.release();
  await site.settled();
  expect(await colorOf(site.page)).toBe(color);
}

/** Saves files, and expects a colour only once the rebuild has finished. */
async function expectOrdinary(site, changes, color) {
  const before = await colorOf(site.page);
  site.gate.close();
  site.project.write(changes);
  await site.gate.reached;
  await site.receivedAll();
  expect(await colorOf(site.page)).toBe(before);
  site.gate.release();
  await site.shows(color);
  await site.settled();
}

test.each([
  ["without css-loader", []],
  ["with css-loader", ["css-loader"]],
])("edits to rules show before the rebuild, and others after it, %s", async (_, behind) => {
  const sheet = (color, more = "") => `@import "base.css"; ${more} p { color: ${color} }`;
  const image = "p { background: url(a.svg) }";
  const site = await develop(
    {
      "index.js": 'import "./a.css"; import "./b.module.css"; module.hot.accept();',
      "a.css": sheet("red"),
      "base.css": "p { top: 0 }",
      "other.css": "p { top: 1px }",
      "b.module.css": ".one { top: 0 }",
      "a.svg": IMAGE,
    },
    scriptSite({ behind, plugin: { filename: "css/[name].[contenthash].css" } }),
  );
  await expectEarly(site, { "a.css": sheet("blue") }, BLUE);
  await expectEarly(site, { "base.css": "body p { color: green }" }, GREEN);
  await expectEarly(site, { "b.module.css": ".one, html body p { color: red }" }, RED);
  await expectOrdinary(site, { "b.module.css": ".one, .two { top: 0 }" }, GREEN);
  await expectOrdinary(site, { "base.css": "@layer x;" }, BLUE);
  await expectOrdinary(site, { "a.css": sheet("red", image) }, RED);
  await expectOrdinary(site, { "a.css": sheet("blue", `@import "other.css"; ${image}`) }, BLUE);

  // A relative URL in a new rule counts from the CSS file, not from the page.
  site.gate.close();
  site.project.write({ "a.css": sheet("green", '@import "other.css"; p { mask: url(a.svg) }') });
  await site.shows(GREEN);
  expect(await computedStyle(site.page, "p", "mask-image")).toBe(`url("${site.url}a.svg")`);
  expect(await site.colors()).toEqual([RED, BLUE, GREEN, RED, GREEN, BLUE, RED, BLUE, GREEN]);
});

test("a page's linked Sass shows early through PostCSS, under a strict policy", async () => {
  const greenForRed = {
    postcssPlugin: "green",
    Declaration: (node) => {
      if (node.value === "tomato") node.value = "green";
    },
  };
  const postcss = {
    loader: "postcss-loader",
    options: { postcssOptions: { plugins: [greenForRed] } },
  };
  const site = await develop(
    {
      "src/index.html": `<!doctype html><meta http-equiv="Content-Security-Policy" content="default-src 'self'">
        <link rel="stylesheet" href="a.scss"><link rel="stylesheet" href="b.css"><p>text</p>`,
      "src/a.scss": '@use "colors"; p { color: colors.$text; top: 1px }',
      "src/_colors.scss": "$text: red;",
      "src/b.css": "p { top: 2px }",
    },
    {
      whole: {
        entry: {},
        module: {
          rules: [
            { test: /\.html$/, loader: "@decant/html-loader" },
            { test: /\.s?css$/, use: [CssExtractPlugin.loader, postcss] },
            { test: /\.scss$/, loader: "sass-loader" },
          ],
        },
        plugins: [new HtmlEntryPlugin({ pages: "src" }), new CssExtractPlugin()],
      },
    },
  );
  await site.page.evaluate(() => {
    self.violations = [];
    addEventListener("securitypolicyviolation", (event) => self.violations.push(event.blockedURI));
  });
  await expectEarly(site, { "src/_colors.scss": "$text: blue;" }, BLUE, 2);
  await expectEarly(site, { "src/b.css": "p { top: 2px; color: red }" }, RED, 2);
  await expectEarly(site, { "src/b.css": "p { top: 2px; color: tomato }" }, GREEN, 2);
  expect(await site.page.evaluate(() => self.violations)).toEqual([]);
  expect(await site.colors()).toEqual([RED, BLUE, RED, GREEN]);
});

test("an early update leaves the rules that the file will have, and keeps the others", async () => {
  // The import fails, as that of a web font does offline. That must not hold up the update.
  const sheet = (middle) => `/* webpackIgnore: true */ @import "/missing.css";
    @font-face { font-family: a; src: local(a) } ::-moz-nothing { top: 0 } ${middle} @unknown; b { top: 0 }`;
  const site = await develop(
    {
      "index.js": 'import "./a.css"; import "./b.css";',
      "a.css": sheet("p { color: red }"),
      "b.css": "i { top: 0 }",
    },
    scriptSite(),
  );
  const rules = () =>
    site.page.$eval("link", (link) => Array.from(link.sheet.cssRules, (rule) => rule.cssText));
  await site.page.$eval("link", (link) => {
    self.font = [...link.sheet.cssRules].find((rule) => rule instanceof CSSFontFaceRule);
  });
  site.gate.close();
  site.project.write({
    "a.css": sheet(`:nothing { top: 0 } @media screen { p { color: blue } }
      p { --gap: 3px; margin: var(--gap); margin-top: 0; content: "é}" }`),
  });
  await site.shows(BLUE);
  const early = await rules();
  expect(await computedStyle(site.page, "p", "margin")).toBe("0px 3px 3px");
  expect(await site.page.evaluate(() => self.font.parentStyleSheet !== null)).toBe(true);
  site.gate.release();
  await site.settled();
  expect(early).toEqual(await rules());
});

test("the rebuild has the last say, though it changes nothing or has an error", async () => {
  const site = await develop(
    { "index.js": 'import "./a.css";', "a.css": "p { color: red }" },
    scriptSite({ optimization: { emitOnErrors: false } }),
  );
  /** Changes the file again after its early update, and before the rebuild reads it. */
  const overtake = async (css) => {
    site.gate.close();
    site.project.write({ "a.css": "p { color: blue }" });
    await site.shows(BLUE);
    await site.gate.reached;
    site.project.write({ "a.css": css });
    site.compiler.inputFileSystem.purge();
    site.gate.release();
  };
  await overtake("p { color: red }");
  await site.shows(RED);
  await site.settled();

  await overtake('@import "missing.css";');
  await site.page.waitForSelector("#webpack-dev-server-client-overlay");
  await site.edit({ "a.css": "p { color: red }" }, RED);
  expect(await site.colors()).toEqual([RED, BLUE, RED, BLUE, RED]);
});

test("a file that is empty for a moment while it is saved is not shown", async () => {
  const site = await develop(
    { "index.js": 'import "./a.css";', "a.css": "p { color: red }" },
    scriptSite(),
  );
  site.gate.close();
  site.project.write({ "a.css": "" });
  await site.gate.reached;
  await site.receivedAll();
  expect(await site.colors()).toEqual([RED]);
});

test("only the page's own client can deliver an early update", async () => {
  const site = await develop(
    { "index.js": 'import "./a.css";', "a.css": "p { color: red }" },
    scriptSite({ head: "<iframe></iframe>" }),
  );
  await site.page.evaluate(() =>
    addEventListener("message", ({ data }) => data.data?.decantCss && (self.message = data)),
  );
  await expectEarly(site, { "a.css": "p { color: blue }" }, BLUE);
  const message = await site.page.evaluate(() => self.message);
  await expectEarly(site, { "a.css": "p { color: red }" }, RED);
  const deliver = (frame) =>
    frame.evaluate(
      (data) =>
        new Promise((resolve) => {
          top.addEventListener("message", resolve, { once: true });
          top.postMessage(data, "*");
        }).then(() => {}),
      message,
    );
  await deliver(site.page.frames()[1]);
  expect(await colorOf(site.page)).toBe(RED);
  await deliver(site.page.mainFrame());
  expect(await colorOf(site.page)).toBe(BLUE);
});

test("a socket from an origin that the server refuses gets no rules", async () => {
  const site = await develop(
    { "index.js": 'import "./a.css";', "a.css": "p { color: red }" },
    scriptSite(),
  );
  /** Gives a list that collects what the server sends. */
  async function listenAs(origin) {
    const headers = {
      origin,
      connection: "Upgrade",
      upgrade: "websocket",
      "sec-websocket-version": 13,
      "sec-websocket-key": Buffer.alloc(16).toString("base64"),
    };
    const [, socket, head] = await once(http.get(`${site.url}ws`, { headers }), "upgrade");
    onCleanup(() => socket.destroy());
    const received = [head];
    socket.on("data", (bytes) => received.push(bytes));
    return received;
  }
  const own = await listenAs(new URL(site.url).origin);
  const foreign = await listenAs("http://other.test");
  await expectEarly(site, { "a.css": "p { color: blue }" }, BLUE);
  expect(own.join("")).toContain("color: blue");
  expect(foreign.join("")).not.toContain("color: blue");
});

test("a build with no hot updates carries none of the code", async () => {
  const files = { "index.js": 'import("./a.css");', "a.css": "p { top: 0 }" };
  const { HotModuleReplacementPlugin } = require("webpack");
  const hot = await build(files, { plugins: [new HotModuleReplacementPlugin()] });
  expect(hot.text("main.js")).toContain("webpackProgress");
  expect((await build(files)).text("main.js")).not.toMatch(/webpackProgress|miniCssH/);
});
