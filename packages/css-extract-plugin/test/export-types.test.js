const CssExtractPlugin = require("@decant/css-extract-plugin");
const {
  computedStyle,
  openPage,
  Project,
  serve,
  serveWithDevServer,
} = require("../../../e2e/support");
const { cssConfig } = require("./builds");

const RED = "rgb(255, 0, 0)";
const BLUE = "rgb(0, 0, 255)";
const FILES = {
  "a.module.css": '@import "s/b.css" screen; .a { color: red } /* </style> `${x}` */',
  "s/b.css": "p { color: green; background: url(a\\ b.svg#x) }",
  "s/a b.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
};

/** Each script styles the page's paragraph in its own way. */
const SCRIPTS = {
  link: 'document.head.insertAdjacentHTML("beforeend", "<link rel=stylesheet href=main.css>");',
  style: "",
  text: 'document.head.appendChild(document.createElement("style")).textContent = all.default;',
  "css-style-sheet": "document.adoptedStyleSheets = [all.default];",
};

async function open(project, config, head = "") {
  const output = (await project.build(config)).clean();
  project.write({ "dist/index.html": `${head}<p>text</p><script src="main.js"></script>` });
  return openPage((await serve(output.folder, { prefix: "/site/" })).url);
}

test.each([
  ...Object.keys(SCRIPTS).map((exportType) => [exportType, []]),
  ["style", ["css-loader"]],
])("exportType %s styles the page, behind %j", async (exportType, behind) => {
  const project = new Project({
    ...FILES,
    "index.js": `import * as all from "./a.module.css";
      document.querySelector("p").className = all.a; ${SCRIPTS[exportType]}`,
  });
  const config = cssConfig({ loader: { exportType }, behind, devtool: "source-map" });
  // Only extraction needs the plugin.
  const page = await open(project, exportType === "link" ? config : { ...config, plugins: [] });
  expect(await computedStyle(page, "p", "color")).toBe(RED);
  expect(await computedStyle(page, "p", "background-image")).toMatch(/\/site\/a%20b\.svg#x"\)$/);
  expect([...page.failures, ...page.scriptErrors].filter((url) => !/favicon/.test(url))).toEqual(
    [],
  );
});

test("injected styles carry the nonce, and a shared sheet is injected once", async () => {
  const project = new Project({
    "index.js": 'import "./nonce.js"; import "./a.css"; import "./b.css";',
    "nonce.js": '__webpack_nonce__ = "n0";',
    "a.css": '@import "base.css"; p { color: red }',
    "b.css": '@import "base.css";',
    "base.css": "p { color: green }",
  });
  const policy = `<meta http-equiv="Content-Security-Policy" content="style-src 'nonce-n0'">`;
  const page = await open(project, cssConfig({ loader: { exportType: "style" } }), policy);
  expect(await computedStyle(page, "p", "color")).toBe(RED);
});

test("a hot update changes injected styles where they stand", async () => {
  const project = new Project({
    "index.js": 'import "./a.css"; import "./b.css";',
    "a.css": '@import "old.css"; p { color: red; top: 1px }',
    "b.css": "p { top: 2px }",
    "old.css": "p { left: 1px }",
    "new.css": "p { color: green; right: 1px }",
    "index.html": '<p>text</p><script src="main.js"></script>',
  });
  const compiler = project.compiler(cssConfig({ loader: { exportType: "style" } }));
  const directory = { directory: project.root, watch: false };
  const page = await openPage(await serveWithDevServer(compiler, { hot: true, static: directory }));
  await page.evaluate(() => (window.survives = true));
  project.write({ "a.css": '@import "new.css"; p { color: blue; top: 1px }' });
  await page.waitForFunction(() => getComputedStyle(document.querySelector("p")).left === "auto");
  const values = ["color", "top", "right"].map((name) => computedStyle(page, "p", name));
  expect(await Promise.all(values)).toEqual([BLUE, "2px", "1px"]);
  expect(await page.evaluate(() => window.survives)).toBe(true);
});

test("an import with the type attribute can have a rule of its own", async () => {
  const project = new Project({
    "index.js":
      'import sheet from "./a.css" with { type: "css" }; self.result = sheet.cssRules[0].cssText;',
    "a.css": "a { top: 0px }",
  });
  const { loader } = require("@decant/css-extract-plugin");
  const rules = [{ with: { type: "css" }, loader, options: { exportType: "css-style-sheet" } }];
  const output = (await project.build({ entry: "./index.js", module: { rules } })).clean();
  const page = await openPage("about:blank");
  await page.addScriptTag({ content: output.text("main.js") });
  expect(await page.evaluate("result")).toBe("a { top: 0px; }");
});

test("a constructed sheet warns of the import that it cannot hold", async () => {
  const project = new Project({ "a.css": "@import url(//h.test/a.css); a{}" });
  const use = { loader: CssExtractPlugin.loader, options: { exportType: "css-style-sheet" } };
  const output = await project.build({
    entry: "./a.css",
    module: { rules: [{ use, test: /\.css$/ }] },
  });
  expect(output.warnings).toEqual([expect.stringContaining("DECANT_CSS_IMPORT_DROPPED: a.css")]);
});
