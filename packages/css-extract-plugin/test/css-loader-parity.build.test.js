const CssExtractPlugin = require("@decant/css-extract-plugin");
const MiniCssExtractPlugin = require("mini-css-extract-plugin");
const { Project } = require("../../../e2e/support");
const { build, cssConfig, resultOf, squeezed } = require("./builds");

const FILES = {
  "index.js": `
    import "./a.css";
    import "./x.css!=!./x.txt";
    import * as names from "./s/m.css";
    self.result = names;`,
  "a.css": `
    a { b: url(unwanted.svg); c: url("!!file-loader?esModule=false&name=[name].loaded.[ext]!./a.svg") }
    b { /* webpackIgnore: true */ background: /* webpackIgnore: false */ url(a.svg), url(no.svg) }`,
  "x.txt": "x { y: url(inline.gif) }",
  "s/m.css": '.one { composes: two from "./b.pcss" }',
  "s/b.pcss": ".two { top: 0 }",
  "a.svg": "<svg/>",
  "inline.gif": "gif",
};

/** What a build gives with these css-loader options, whichever loader takes them. */
async function observe(settingsFor) {
  const reported = [];
  const modules = {
    localIdentName: "[FOLDER]-[local]",
    getJSON: ({ resourcePath }) => void reported.push(resourcePath.replace(/.*[\\/]/, "")),
  };
  const output = await build(FILES, {
    ...settingsFor({ modules }),
    resolve: { alias: { "unwanted.svg": false } },
    rules: [{ test: /\.gif$/, issuer: /\.css$/, type: "asset/inline" }],
  });
  const css = squeezed(output.clean().text("main.css")).replaceAll('"', "");
  return {
    css,
    names: resultOf(output),
    reported: reported.sort(),
    file: output.names.includes("a.loaded.svg"),
  };
}

test("odd requests, names and callbacks give what the replaced packages give", async () => {
  const withCssLoader = (options) => ({ behind: [{ loader: "css-loader", options }] });
  const peer = await observe((options) => ({
    ...withCssLoader(options),
    Plugin: MiniCssExtractPlugin,
  }));
  expect(peer).toMatchObject({ names: { one: "s-one s-two" }, file: true });
  expect(peer.css).toMatch(/url\(data:,\).*url\(no\.svg\).*url\(data:image\/gif/);
  expect(peer.reported).toContain("b.pcss");
  // On webpack 5.76 the peer makes a second asset of file-loader's JavaScript, and names that one.
  const css = peer.css.replace("c:url(a.svg)", "c:url(a.loaded.svg)");
  for (const ours of [await observe(withCssLoader), await observe((loader) => ({ loader }))]) {
    expect(ours).toEqual({ ...peer, css });
  }
});

test("large sheets go into the filesystem cache with no warning, and come back the same", async () => {
  const rules = (name) => `.${name} { content: "é" }\n`.repeat(8000);
  const project = new Project({
    "index.js": 'import "./a.css";',
    "a.css": `@import "b.css";${rules("a")}`,
    "b.css": `${rules("b")};`,
  });
  const logged = [];
  const config = () =>
    cssConfig({
      cache: { type: "filesystem", cacheDirectory: project.path(".cache") },
      infrastructureLogging: { level: "warn", console: { warn: (...words) => logged.push(words) } },
    });
  const [first, cached] = [await project.build(config()), await project.build(config())];
  expect(logged).toEqual([]);
  expect(cached.text("main.css") === first.text("main.css")).toBe(true);
  expect(cached.warnings).toEqual([
    expect.stringContaining("DECANT_CSS_RULE_DROPPED: b.css:8001:1"),
  ]);
});

describe("a kept import that follows rules", () => {
  const files = {
    "a.css": '@import "s/b.css";@import "//h.test/x.css";a{top:0}',
    "s/b.css": "b{c:url(b.png)}",
    "s/b.png": "b",
  };

  test("has them in a file of their own, which no page links", async () => {
    const output = await build(files, {
      mode: "production",
      optimization: { minimize: false },
      plugin: { filename: "css/[name].[contenthash].css" },
    });
    const name = output.clean().name(/^css\/b\.\w{8}\.css$/);
    expect(squeezed(output.text(name))).toBe("b{c:url(../b.png)}");
    expect(squeezed(output.text(/main.*css/))).toBe(
      `@import"./${name.slice(4)}";@import"//h.test/x.css";a{top:0}`,
    );
    expect(output.stats.compilation.entrypoints.get("main").getFiles()).not.toContain(name);
  });

  test("holds its place in an asset and in a string", async () => {
    const output = await build(
      {
        ...files,
        "index.js":
          'import text from "./a.css?text"; self.result = [text, new URL("./a.css", import.meta.url)];',
      },
      {
        target: "webworker",
        output: { assetModuleFilename: "f/[name][ext]", publicPath: "http://site.test/" },
        loader: { exportType: "text" },
      },
    );
    const name = output.clean().name(/^f\/b\.\w{8}\.css$/);
    expect(squeezed(output.text(name))).toBe("b{c:url(http://site.test/f/b.png)}");
    expect(output.text("f/a.css")).toContain(
      `@import "http://site.test/${name}";\n@import "//h.test/x.css";`,
    );
    expect(decodeURIComponent(resultOf(output)[0])).toMatch(
      /^@import "data:[^"]*b\{c:url\(http:[^"]*";\n@import "\/\/h/,
    );
  });

  test("passes other sheets after css-loader, as in mini-css-extract-plugin", async () => {
    const sheets = {
      "index.js": 'import "./b.css"; import "./a.css";',
      "a.css": "@import url(//h.test/x.css);",
      "b.css": "b{top:0}",
    };
    const output = await build(sheets, { behind: ["css-loader"] });
    expect(squeezed(output.clean().text(/css$/))).toBe("@importurl(//h.test/x.css);b{top:0}");
  });

  test.each([
    ["Icons", 1],
    ["Open Sans", 2],
  ])("passes the font faces of other families only: %s", async (family, count) => {
    const { names } = await build({
      "a.css": '@import "b.css";@import "//fonts.googleapis.com/css?family=Lato|Open+Sans:400";',
      "b.css": `@font-face{font-family:"${family}";src:local(A)}`,
    });
    expect(names.filter((name) => name.endsWith(".css"))).toHaveLength(count);
  });

  test("moves to the top if it brings only font faces", async () => {
    const fonts = "@import url(https://fonts.googleapis.com/css2?family=Inter);";
    const output = await build({ ...files, "a.css": `@import "s/b.css";${fonts}` });
    expect(output.clean().text(/css$/)).toContain(`${fonts}\nb{`);
  });
});

describe("Sass", () => {
  const files = {
    "index.js": 'import "./a.scss";',
    "a.scss": '@use "s/parts/p";\n$c: red;',
    "s/parts/_p.scss": "\na { b: url(../i.svg) }",
    "s/i.svg": "<svg/>",
  };
  const buildWith = (...use) => build(files, { rules: [{ test: /\.scss$/, use }] });
  const RULE = '{ test: /\\.scss$/, use: [CssExtractPlugin.loader, "sass-loader"] }';

  test.each([
    [[CssExtractPlugin.loader], "DECANT_CSS_NOT_COMPILED: a.scss:1:1"],
    [["sass-loader", CssExtractPlugin.loader], "DECANT_CSS_LOADER_ORDER: a.scss"],
  ])("a wrong rule is answered with the right one (%#)", async (use, start) => {
    const { errors } = await buildWith(...use);
    expect(errors).toEqual([expect.stringContaining(start)]);
    expect(errors[0]).toContain(RULE);
  });

  test("a partial's URL is found through the source map, or else the error says how", async () => {
    const mapped = await buildWith(CssExtractPlugin.loader, {
      loader: "sass-loader",
      options: { sourceMap: true },
    });
    expect(mapped.clean().text("main.css")).toContain("url(i.svg)");
    const { errors } = await buildWith(CssExtractPlugin.loader, "sass-loader");
    expect(errors).toEqual([
      expect.stringMatching(/NOT_FOUND: s\/parts\/_p.scss:2:12[^]*resolve-url-loader/),
    ]);
  });
});
