// Configs from real projects, each compared with what the replaced packages make of it.
const CssExtractPlugin = require("@decant/css-extract-plugin");
const fc = require("fast-check");
const MiniCssExtractPlugin = require("mini-css-extract-plugin");
const { Project } = require("../../../e2e/support");
const { build, exposing, resultOf, squeezed } = require("./builds");

const CSS_LOADER = { behind: ["css-loader"] };
const PEER = { ...CSS_LOADER, Plugin: MiniCssExtractPlugin };
const READERS = [
  ["behind css-loader", CSS_LOADER],
  ["with no css-loader", {}],
];

describe.each(READERS)("%s", (_, reader) => {
  test("cache groups see the fields of mini-css-extract-plugin's modules", async () => {
    const files = {
      "a.css":
        '@import "paper.css" print; @import "grid.css" layer(base) supports(display: grid); a { b: url(dot.svg) }',
      "paper.css": "b { top: 0 }",
      "grid.css": "c { d: url(dot.svg) }",
      "dot.svg": "<svg/>",
    };
    const observe = async (settings) => {
      const seen = {};
      const test = (module) => {
        if (module.type !== "css/mini-extract") return false;
        const { media, supports, layer, content, _identifier, _identifierIndex } = module;
        seen[_identifier.replace(/.*[\\/]/, "")] = [
          media || "",
          supports,
          layer ?? "",
          _identifierIndex,
          Buffer.isBuffer(content),
        ];
        return media === "print";
      };
      const cacheGroups = { print: { name: "print", test, chunks: "all", enforce: true } };
      const output = await build(files, {
        ...settings,
        optimization: { splitChunks: { cacheGroups } },
      });
      return { seen, print: squeezed(output.clean().text("print.css")), names: output.names };
    };
    const ours = await observe(reader);
    expect(ours.print).toBe("@mediaprint{b{top:0}}");
    expect(ours).toEqual(await observe(PEER));
  });

  test.each([
    [
      "chrome-extension://__MSG_@@extension_id__/",
      "url(chrome-extension://__MSG_@@extension_id__/dot.svg)",
    ],
    ["https://CDN.test:443/{version}/", "url(https://CDN.test:443/{version}/dot.svg)"],
    ["{{ STATIC_URL }}/", 'url("{{ STATIC_URL }}/dot.svg")'],
    ["<?= base('a') ?>/", `url("<?= base('a') ?>/dot.svg")`],
  ])("the public path %s reaches the CSS as written", async (publicPath, expected) => {
    const files = { "a.css": "a { b: url(dot.svg) }", "dot.svg": "<svg/>" };
    for (const place of [{ loader: { publicPath } }, { output: { publicPath } }]) {
      const output = await build(files, { ...reader, ...place });
      expect(output.clean().text("main.css")).toContain(expected);
    }
  });
});

test("a CSS Module takes names from sheets under a plain rule", async () => {
  const files = {
    "index.js": `import "./plain.css"; ${exposing("a.module.css")}`,
    "plain.css": '@import "shared.css";',
    "a.module.css":
      '@value brand from "./shared.css"; .a { composes: round from "./shared.css"; color: brand }',
    "shared.css": '@value brand: teal; .round { composes: edge from "./deep.css"; top: 0 }',
    "deep.css": ".edge { left: 0 }",
  };
  const modules = { localIdentName: "[name]-[local]" };
  const observe = async (Plugin, useFor) => {
    const oneOf = [
      { test: /\.module\.css$/, use: useFor({ modules }) },
      { test: /\.css$/, use: useFor({}) },
    ];
    const output = await new Project(files).build({
      entry: "./index.js",
      output: { pathinfo: false },
      module: { rules: [{ oneOf }] },
      plugins: [new Plugin()],
    });
    return { names: resultOf(output.clean()), css: squeezed(output.text("main.css")) };
  };
  const ours = await observe(CssExtractPlugin, (options) => ({
    loader: CssExtractPlugin.loader,
    options,
  }));
  expect(ours.names).toEqual({ brand: "teal", a: "a-module-a shared-round deep-edge" });
  expect(ours).toEqual(
    await observe(MiniCssExtractPlugin, (options) => [
      MiniCssExtractPlugin.loader,
      { loader: "css-loader", options },
    ]),
  );
});

test.each([false, true])(
  "webpackIgnore reaches as far as in css-loader, with modules: %s",
  async (modules) => {
    const comment = fc.constantFrom(
      "",
      "",
      "",
      " /* webpackIgnore: true */ ",
      "/*webpackIgnore:true*/",
      "/* webpackIgnore: false */",
      " /* note */ ",
    );
    // Each "~" is a place for comments.
    const shapes = [
      ".a { ~top: 0;~b~:~url(in.svg),~url('in.svg')~;~c: url(in.svg) }",
      "~.a { ~b: red ~url(in.svg) ~format('x'),~url(in.svg) }",
      ".a { ~b:~image-set(~url(in.svg) 1x,~'in.svg' 2x,~url('in.svg') 3x) }",
      ".a { ~--b:~cross-fade(~url(in.svg), url(in.svg)) }",
      "~@font-face { ~src: local(a),~url(in.svg) }",
    ];
    const filled = (shape) =>
      fc.array(fc.tuple(comment, comment), { minLength: 8, maxLength: 8 }).map((all) => {
        const left = [...all];
        const text = shape.replaceAll("~", () => left.pop().join(""));
        // In css-loader, any comment before a URL undoes the declaration's. Its manual says otherwise.
        return text.replace(/\/\* note \*\/(?= *(?:url|'|cross))/g, "/* webpackIgnore: false */");
      });
    const sample = (list, numRuns) =>
      fc.sample(fc.oneof(...list.map(filled)), { seed: 26, numRuns });
    const imports = sample(['~@import ~"./I.css";', "~@import ~url(./I.css) print;"], 30);
    const rules = sample(shapes, 300);
    const files = {
      "a.css": [...imports.map((rule, index) => rule.replace("./I", `./i${index}`)), ...rules].join(
        "\n",
      ),
      ...Object.fromEntries(imports.map((_, index) => [`i${index}.css`, ".i { top: 0 }"])),
      "in.svg": "<svg/>",
    };
    const observe = async (settings) => {
      const output = await build(files, {
        ...settings,
        output: { assetModuleFilename: "out[ext]" },
      });
      const texts = output
        .clean()
        .names.filter((name) => name.endsWith(".css"))
        .map((name) => output.text(name));
      const lines = texts
        .join("\n")
        .split("\n")
        .filter((line) => line.includes(".svg"));
      return {
        kept: texts
          .join()
          .match(/\.\/i\d+\.css/g)
          .sort(),
        urls: lines.map((line, index) => [rules[index], ...line.match(/\w+\.svg/g)]),
      };
    };
    expect(await observe({ loader: { modules } })).toEqual(
      await observe({ ...PEER, behind: [{ loader: "css-loader", options: { modules } }] }),
    );
  },
);

test("only the first string of a url() is a URL", async () => {
  const output = await build({
    "a.css": '@font-face { src: url("s/dot.svg", "svg") }',
    "s/dot.svg": "<svg/>",
  });
  expect(output.clean().text("main.css")).toContain('url("dot.svg", "svg")');
});

const LATEST_PLACEHOLDERS = [
  "[uniqueName]/[id].css",
  "[id].[fullhash:base26:6].css",
  "[id].[contenthash:base26:6].[chunkhash:base26].css",
];

test.each([
  "[runtime]/[name].css",
  "[id].[fullhash:6].[chunkhash:4].css?[contenthash]",
  ({ chunk, runtime, hash }) => `${runtime}/${chunk.id}.${hash.slice(0, 6)}.css`,
  () => "[runtime].[id].[contenthash].css",
  ...(require("webpack").version.startsWith("5.76") ? [] : LATEST_PLACEHOLDERS),
])("the browser asks for the file that %s names", async (chunkFilename) => {
  const files = {
    "index.js":
      'self.later = () => import(/* webpackChunkName: "lazy" */ "./a.css"); self.result = __webpack_require__.miniCssF("lazy");',
    "a.css": "a { top: 0 }",
  };
  for (const realContentHash of [false, true]) {
    const output = await build(files, {
      plugin: { chunkFilename },
      optimization: { realContentHash },
      output: { uniqueName: "app" },
    });
    expect(resultOf(output.clean()).replace(/\?.*/, "")).toBe(output.name(/\.css$/));
  }
});
