const CssExtractPlugin = require("@decant/css-extract-plugin");
const { computedStyle, Project } = require("../../../e2e/support");
const { GREEN, openApp } = require("./app-pages");
const { build } = require("./builds");

const { loader } = CssExtractPlugin;
const ADD_P = 'document.body.innerHTML += "<p>";';
const SASS = { test: /\.scss$/, use: [loader, "sass-loader"] };
const buildWithSassRule = (files, config, plugin) =>
  new Project(files).build({
    ...{ entry: "./index.js", module: { rules: [SASS] }, plugins: [new CssExtractPlugin(plugin)] },
    ...config,
  });

describe("webpack's own pages", () => {
  const files = { "index.js": `import "./a.css"; ${ADD_P}`, "a.css": "p { color: green }" };

  test.each([
    [{ html: true }],
    [{ html: { inline: true } }],
    [{ html: { integrity: true }, crossOriginLoading: "anonymous" }],
    [{ html: true, htmlFilename: "deep/[name].html", filename: "js/[contenthash].js" }],
  ])("`output` %j links the CSS", async (output) => {
    const plugin = { filename: "css/[contenthash].css" };
    const built = (await build(files, { output, plugin, mode: "production" })).clean();
    const page = await openApp(built, built.name(/\.html$/));
    expect(await computedStyle(page, "p", "color")).toBe(GREEN);
    expect(/<link[^>]*integrity/.test(built.text(/\.html$/))).toBe(Boolean(output.html.integrity));
  });

  test("each HTML entry links the CSS of its own scripts, in their order", async () => {
    const scripts = (...names) =>
      `<!doctype html><p>${names.map((name) => `<script src="./${name}.js"></script>`).join("")}`;
    const pages = { "one.html": scripts("red", "index"), "two.html": scripts("red") };
    const red = { "red.js": 'import "./red.css";', "red.css": "p { color: red }" };
    const entry = { one: "./one.html", two: "./two.html" };
    const built = (
      await build({ ...files, ...pages, ...red }, { entry, experiments: { html: true } })
    ).clean();
    expect(await computedStyle(await openApp(built, "one.html"), "p", "color")).toBe(GREEN);
    expect(await computedStyle(await openApp(built, "two.html"), "p", "color")).toBe(
      "rgb(255, 0, 0)",
    );
  });

  test.each(["css", "scss"])("an HTML entry's <link> to a .%s file works", async (extension) => {
    const name = `a.${extension}`;
    const page = {
      "a.html": `<!doctype html><link rel="stylesheet" href="./${name}"><p>`,
      [name]: files["a.css"],
    };
    const config = { entry: "./a.html", experiments: { html: true }, mode: "production" };
    const plugin = { filename: "[contenthash].css" };
    const built = await (extension === "css"
      ? build(page, { ...config, plugin })
      : buildWithSassRule(page, config, plugin));
    expect(await computedStyle(await openApp(built.clean(), "a.html"), "p", "color")).toBe(GREEN);
  });
});

describe("Sass for Decant, and plain CSS for the built-in support", () => {
  const sheets = { "plain.css": "p { color: red }", "sassy.scss": "p { color: green }" };
  const both = 'import "./plain.css"; import "./sassy.scss";';
  const named = expect.stringMatching(/DECANT_CSS_MIXED[^]*sassy\.scss[^]*test: \/\\\.css\$\//);

  test.each(["development", "production"])(
    "is one error, which gives the rule (%s)",
    async (mode) => {
      const files = {
        ...sheets,
        "index.js": `${both} import("./late.js");`,
        "late.js": 'import "./b.css"; import "./b.scss";',
      };
      const output = await buildWithSassRule(
        { ...files, "b.css": "a{top:0}", "b.scss": "a{top:1px}" },
        { mode },
      );
      expect([output.errors, output.warnings]).toEqual([
        [expect.stringContaining("DECANT_CSS_MIXED")],
        [],
      ]);
    },
  );

  test("is a warning where the two files have different names", async () => {
    const output = await buildWithSassRule(
      { ...sheets, "index.js": both },
      {},
      { filename: "sass.css" },
    );
    expect([output.errors, output.warnings]).toEqual([[], [named]]);
    expect(output.warnings[0]).toContain("plain.css");
  });
});

describe("import attributes", () => {
  const general = { test: /\.css$/, loader };
  const own = { ...general, with: { type: "css" }, options: { exportType: "css-style-sheet" } };
  const files = {
    "index.js": `import "./page.css"; ${ADD_P}
      import sheet from "./a.css" with { type: "css" };
      import other from "./page.css" with { type: "css" };
      import text from "./a.css" with { type: "text" };
      Object.assign(self, { sheet, other, text });`,
    "page.css": "p { color: green }",
    "a.css": "p { color: blue }",
  };

  test.each([
    ["the general rule", [general]],
    ["css-loader", [{ test: /\.css$/, use: [loader, "css-loader"] }]],
    ["a rule of their own after it", [general, own]],
    ["a rule of their own before it", [own, general]],
  ])("work under %s", async (_, rules) => {
    const config = { entry: "./index.js", module: { rules }, plugins: [new CssExtractPlugin()] };
    const page = await openApp((await new Project(files).build(config)).clean());
    expect(await computedStyle(page, "p", "color")).toBe(GREEN);
    expect(await page.evaluate(() => [self.text.trim(), self.other.cssRules.length])).toEqual([
      files["a.css"],
      1,
    ]);
    await page.evaluate(() => void (document.adoptedStyleSheets = [self.sheet]));
    expect(await computedStyle(page, "p", "color")).toBe("rgb(0, 0, 255)");
  });
});

describe('"sideEffects": false', () => {
  const warningsOf = async (files, loaderOptions) => {
    const all = { "package.json": '{ "sideEffects": false }', "a.css": "p { top: 0 }", ...files };
    return (await build(all, { mode: "production", loader: loaderOptions })).warnings;
  };
  const barrel = {
    "lib.js": 'import "./a.css"; export { f } from "./f.js";',
    "f.js": "export const f = () => self;",
  };

  test.each([
    ["the entry", {}, {}],
    ["an injected style", {}, { exportType: "style" }],
    [
      "a script that only passes exports on",
      { ...barrel, "index.js": 'import { f } from "./lib.js"; f();' },
      {},
    ],
  ])("gets a warning for the sheet of %s", async (_, files, options) => {
    expect(await warningsOf(files, options)).toEqual([
      expect.stringMatching(/DECANT_CSS_SIDE_EFFECTS/),
    ]);
  });

  test.each([
    ["an unused script", { ...barrel, "index.js": 'import { f } from "./lib.js";' }],
    ["a list that has CSS", { "package.json": '{ "sideEffects": ["*.css"] }' }],
    [
      "an unused CSS Module",
      { "index.js": 'import * as s from "./a.module.css";', "a.module.css": ".a{top:0}" },
    ],
  ])("gets none for %s", async (_, files) => {
    expect(await warningsOf(files)).toEqual([]);
  });
});
