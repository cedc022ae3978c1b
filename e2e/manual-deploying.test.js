// Builds the snippets of docs/deploying.md, and serves them as the hosts that it describes do.
const { CliProject } = require("../packages/cli/test/run-decant");
const { computedStyle, openPage, Project, serve, siteConfig } = require("./support");
const { buildFiles, filesIn, pluginOptionsIn, projectOf, read } = require("./support/manual");

const MANUAL = "docs/deploying.md";
const SNIPPETS = filesIn(MANUAL);
const { "webpack.config.js": CONFIG } = filesIn("docs/pages.md");
const SUBFOLDER = pluginOptionsIn(MANUAL);
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';

/** A script with a lazy chunk, which has a sheet. The page's title is "Ready" once both have loaded. */
const APP = {
  "src/main.js": 'import "./main.css"; import("./route.js").then(() => (document.title = "Ready"))',
  "src/main.css": "html { top: 1px }",
  "src/route.js": 'import "./route.css";',
  "src/route.css": "html { left: 2px }",
};

async function expectWorkingApp(url) {
  const page = await openPage(url);
  await page.waitForFunction(() => document.title === "Ready");
  expect(await computedStyle(page, "html", "inset")).toBe("1px auto auto 2px");
  expect([...page.failures, ...page.scriptErrors]).toEqual([]);
}

const build = (files, options) =>
  new Project(files).build(siteConfig({ mode: "production" }, { pages: "src", ...options }));

/** Serves `output` under `prefix`, and answers each URL that ends in "/7" with the page `fallback`. */
async function serveWithFallback(output, prefix, fallback) {
  const intercept = ({ url }, response) =>
    url.endsWith("/7") &&
    response.writeHead(200, { "content-type": "text/html" }).end(output.text(fallback));
  return `${(await serve(output.folder, { prefix, intercept })).url}users/7`;
}

describe.each([false, true])("with mirror: %s", (mirror) => {
  test("under a subfolder, each tag of the table gets the URL beside it", async () => {
    const rows = Array.from(read(MANUAL).matchAll(/^\| `(<.*>)` +\| `(.*)` +\|$/gm));
    const files = {
      "src/index.html": `<!doctype html>${rows.map(([, tag]) => tag).join("")}`,
      "src/about.html": "<!doctype html>",
      "src/logo.svg": SVG,
    };
    const html = (await build(files, { ...SUBFOLDER, mirror })).clean().text("index.html");
    const urls = html.replace(/\.[\da-f]{8}\./g, ".1a2b3c4d.").match(/(?<=")[^" ]*\/[^"]*/g);
    expect(urls).toEqual(rows.map(([, , url]) => url));
  });

  test("under a subfolder, a script's own URL gets a warning", async () => {
    const files = {
      "src/index.html": '<!doctype html><script>fetch("/data.json")</script>',
      "src/data.json": "1",
    };
    const { warnings } = await build(files, { ...SUBFOLDER, mirror });
    expect(warnings).toEqual([expect.stringContaining("DECANT_URL_MISSES_BASE_PATH")]);
  });

  test.each([
    ["/", {}, "/site.css"],
    ["/repo/", SUBFOLDER, "/site.css"],
    ["/repo/", SUBFOLDER, "site.css"],
  ])("the 404 page works at any depth under %s (%#)", async (prefix, options, sheet) => {
    const files = {
      "src/404.html": SNIPPETS["src/404.html"].replace("/site.css", sheet),
      "src/index.html": "<!doctype html>",
      "src/site.css": "h1 { top: 1px }",
    };
    const output = (await build(files, { ...options, mirror })).clean();
    const page = await openPage(await serveWithFallback(output, prefix, "404.html"));
    expect(await computedStyle(page, "h1", "top")).toBe("1px");
    expect(await page.$eval("a", (link) => link.pathname)).toBe(prefix);
  });

  test("a page with a nonce loads its lazy script and sheet", async () => {
    const files = { ...APP, "src/secure.html": SNIPPETS["src/secure.html"] };
    const output = (await build(files, { mirror, inline: true })).clean();
    const html = output.text("secure.html").replaceAll("NONCE", "c2VjcmV0");
    const intercept = ({ url }, response) =>
      url === "/" && response.writeHead(200, { "content-type": "text/html" }).end(html);
    await expectWorkingApp((await serve(output.folder, { intercept })).url);
  });
});

test("a single-page app starts at any depth, given its public path", async () => {
  const files = {
    ...APP,
    "src/index.html": '<!doctype html><script type="module" src="main.js"></script>',
    "webpack.config.js": CONFIG,
    "webpack.app.config.js": SNIPPETS["webpack.app.config.js"],
  };
  const output = await buildFiles(files, "webpack.app.config.js");
  await expectWorkingApp(await serveWithFallback(output, "/repo/", "index.html"));
});

test.each([
  ["/", {}],
  ["/repo/", SUBFOLDER],
])("a mirrored single-page app starts at any depth under %s", async (prefix, options) => {
  const html = '<!doctype html><script type="module" src="/main.js"></script>';
  const output = await build({ ...APP, "src/index.html": html }, { ...options, mirror: true });
  await expectWorkingApp(await serveWithFallback(output.clean(), prefix, "index.html"));
});

test("under a policy, development mode needs a devtool that has no eval", async () => {
  const project = new Project({ ...APP, "src/index.html": SNIPPETS["src/secure.html"] });
  const buildWith = (devtool) => project.build(siteConfig({ devtool }, { pages: "src" }));
  const withEval = await buildWith("eval");
  expect(withEval.warnings).toEqual([expect.stringContaining("DECANT_EVAL_BLOCKED")]);
  const blocked = await openPage((await serve(withEval.folder)).url);
  expect(blocked.scriptErrors).toEqual([expect.stringContaining("unsafe-eval")]);
  const withMaps = await buildWith("cheap-module-source-map");
  await expectWorkingApp((await serve(withMaps.clean().folder)).url);
});

test("Beasties inlines the rules that a page uses, with URLs that work from the page", async () => {
  const files = {
    "src/blog/post.html":
      '<!doctype html><head><link rel="stylesheet" href="../a.css"></head><body><h1>',
    "src/a.css": "h1 { height: 9px; background: url(a.svg) } table { top: 1px }",
    "src/a.svg": SVG,
    "webpack.config.js": CONFIG,
    "webpack.critical.config.js": read("examples/recipes/webpack.critical.config.js"),
  };
  // Beasties requires ES modules, which Node can do and jest cannot.
  const project = projectOf(files, CliProject);
  const config = ["--config", "webpack.critical.config.js", "--mode", "production"];
  const { stdout, stderr } = await project.node(require.resolve("webpack/bin/webpack"), ...config);
  expect(stdout + stderr).toContain("compiled successfully");
  const image = Object.keys(project.texts("dist")).find((name) => name.endsWith(".svg"));
  const intercept = ({ url }, response) => url.endsWith(".css") && response.writeHead(204).end();
  const { url } = await serve(project.path("dist"), { intercept });
  const page = await openPage(`${url}blog/post.html`);
  expect(await computedStyle(page, "h1", "background-image")).toBe(`url("${url}${image}")`);
  expect(await page.textContent("head style")).not.toContain("table");
  expect(await page.locator("body link[rel=stylesheet]").count()).toBe(1);
});
