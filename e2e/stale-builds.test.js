// Edits after which a cache once gave something else than a clean build does.
const CssExtractPlugin = require("@decant/css-extract-plugin");
const { AgedProject, openPage, Project, serveWithDevServer } = require("./support");

const configOf = ({ behind = [], plugin, ...config } = {}) => ({
  entry: "./index.js",
  module: {
    rules: [
      { test: /\.html$/, loader: "@decant/html-loader" },
      { test: /\.p?css$/, use: [CssExtractPlugin.loader, ...behind] },
    ],
  },
  resolve: { extensions: [".js", ".css", ".pcss"] },
  plugins: [new CssExtractPlugin(plugin)],
  ...config,
});

test("an image that two templates lack is found once it is added", async () => {
  const project = new AgedProject({
    "index.js": 'import "./a.html"; import "./b.html";',
    "a.html": '<img src="dot.svg">',
    "b.html": '<img src="dot.svg">',
  });
  const { first, edit } = await project.watch(configOf());
  expect(first.errors).toHaveLength(2);
  expect((await edit({ "dot.svg": "<svg/>" })).clean().text(/\.svg$/)).toBe("<svg/>");
});

describe.each([[[]], [["css-loader"]]])("behind %j", (behind) => {
  test.each([
    ["scripts", "js", 'import "./theme";'],
    ["stylesheets", "css", '@import "./theme";'],
  ])("two %s that ask for one name follow it to another file", async (_, extension, text) => {
    const project = new AgedProject({
      "index.js": `import "./a.${extension}"; import("./b.${extension}");`,
      "other.js": `import "./b.${extension}";`,
      [`a.${extension}`]: text,
      [`b.${extension}`]: text,
      "theme.css": ".one {}",
    });
    const entry = { main: "./index.js", other: "./other.js" };
    const { edit } = await project.watch(configOf({ behind, entry }));
    const classesAfter = async (files) => {
      const output = (await edit(files)).clean();
      return ["main.css", "other.css"].map((name) => /\.\w+ \{/.exec(output.text(name))[0]);
    };
    expect(await classesAfter({ "theme.css": null, "theme.pcss": ".two {}" })).toEqual([
      ".two {",
      ".two {",
    ]);
    expect(await classesAfter({ "theme.css": ".three {}" })).toEqual([".three {", ".three {"]);
  });
});

test("a file's hash follows the value of a function for the public path", async () => {
  const project = new Project({
    "index.js": 'import "./a.css";',
    "a.css": "p{b:url(a.png)}",
    "a.png": "",
  });
  const nameUnder = async (prefix) => {
    const plugin = { filename: "[contenthash].css" };
    const config = configOf({ plugin, output: { publicPath: () => prefix } });
    return (await project.build(config)).clean().name(/\.css$/);
  };
  expect(await nameUnder("/one/")).not.toBe(await nameUnder("/two/"));
});

test("of two equal files, the one that stays names its own source map", async () => {
  const project = new AgedProject({
    ...{ "a.js": 'import "./s.css";', "b.js": 'import "./s.css";' },
    ...{ "s.css": "p { top: 0 }", "t.css": "a { top: 0 }" },
  });
  const config = () =>
    configOf({
      ...{ mode: "production", devtool: "source-map", cache: project.cache },
      entry: { a: "./a.js", b: "./b.js" },
      plugin: { filename: "[name].[contenthash].css" },
    });
  await project.build(config());
  project.write({ "b.js": 'import "./s.css"; import "./t.css";' });
  const output = (await project.build(config())).clean();
  const [, map] = /sourceMappingURL=(\S+\.map)/.exec(output.text(/^a\..*css$/));
  expect(output.names).toContain(map);
});

test("a lazy route that takes the place of another with the same sheet is loaded", async () => {
  const index = (route) => `import "./main.css"; self.loaded = import("./${route}.js");`;
  const project = new Project({
    "index.js": index("one"),
    "index.html": '<script src="main.js"></script>',
    ...{ "main.css": "a { top: 0 }", "route.css": "body { top: 1px }" },
    "one.js": 'import "./route.css"; self.route = 1;',
    "two.js": 'import "./route.css"; self.route = 2;',
  });
  const plugin = { filename: "[name].[contenthash].css" };
  const compiler = project.compiler(configOf({ plugin, infrastructureLogging: { level: "warn" } }));
  const url = await serveWithDevServer(compiler, {
    hot: true,
    static: { directory: project.root, watch: false },
  });
  const page = await openPage(url);
  await page.waitForFunction(() => self.route === 1);
  project.write({ "index.js": index("two") });
  await page.waitForFunction(() => self.route === 2, null, { timeout: 10_000 });
  expect(await page.evaluate(() => getComputedStyle(document.body).top)).toBe("1px");
});

test("a stylesheet in a data URL that has to be run is extracted", async () => {
  const project = new Project({ "index.js": 'import "data:text/css,p{color:blue}";' });
  const use = [
    CssExtractPlugin.loader,
    { loader: "css-loader", options: { exportType: "string" } },
  ];
  const output = await project.build(
    configOf({ module: { rules: [{ mimetype: "text/css", type: "javascript/auto", use }] } }),
  );
  expect(output.clean().text("main.css")).toContain("p{color:blue}");
});
