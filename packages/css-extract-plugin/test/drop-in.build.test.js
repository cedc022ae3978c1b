const MiniCssExtractPlugin = require("mini-css-extract-plugin");
const { Project } = require("../../../e2e/support");
const { cssConfig, resultOf } = require("./builds");

const FILES = {
  "index.js": `
    import "./a.css";
    import * as m from "./m.module.css";
    import * as plain from "./s/b.css";
    self.result = { m, plain };
    self.later = () => import(/* webpackChunkName: "lazy" */ "./lazy.js");`,
  "lazy.js": 'import "./lazy.css";',
  "lazy.css": ".lazy { background: url(a.png) }",
  "a.css": [
    '@charset "UTF-8";',
    '.a::after { content: "`${x}` \\\\ \\201C é \u2028"; top: 0 }\r',
    '.u { a: url(a.png), url("a b.png?v=1#x"), url(f.eot?#iefix), image-set("a.png" 1x) }',
    `.d { a: url("data:image/svg+xml,%3csvg a='b c'/%3e"), url(data:image/png;base64,AA==) }`,
    ".k { a: url(#id), url(https://h.test/a.png), url(/a.png) }",
  ].join("\n"),
  "s/b.css": `
    @import url(https://h.test/x.css) layer(l) supports(display:grid) print;
    @import "c.css" layer(one) supports(top:0) screen;
    @import "d.css"; @import "d.css" layer; @import "d.css";
    .b { a: url(../a.png) }`,
  "s/c.css": '@import "d.css" layer(two) supports(left:0) (color); .c { top: 0 }',
  "s/d.css": ".d { top: 0 }",
  "m.module.css": `
    @value tint from "./base.module.css";
    .my-title { composes: base from "./base.module.css"; color: tint }
    .default, .class { composes: base from "./base.module.css" }`,
  "base.module.css": "@value tint: red; .base { a: url(a.png) }",
  "a.png": "a",
  "a b.png": "ab",
  "f.eot": "f",
};
const WITHOUT_CHARSET = { ...FILES, "a.css": FILES["a.css"].replace(/.*\n/, "") };

const cssLoader = (options, loader = "css-loader") => [{ loader, options }];
const localNames = (modules) => cssLoader({ modules: { auto: true, ...modules } });

const CASES = {
  defaults: {},
  "production, with hashed names in folders": {
    mode: "production",
    optimization: { minimize: false },
    plugin: { filename: "css/[name].[contenthash].css" },
    output: { assetModuleFilename: "img/[hash][ext]" },
  },
  "a fixed filename": { plugin: { filename: "css/all.css", experimentalUseImportModule: true } },
  "names from functions": {
    plugin: { filename: ({ chunk }) => `f/${chunk.name}.css`, chunkFilename: () => "c/[id].css" },
  },
  pathinfo: { output: { pathinfo: true } },
  "output.publicPath, and an old target": { output: { publicPath: "/p/" }, target: ["web", "es5"] },
  "a loader's publicPath": { loader: { publicPath: "../x/" } },
  "a loader's publicPath function": { loader: { publicPath: () => "https://cdn.test/" } },
  'a loader\'s publicPath "auto"': {
    loader: { publicPath: "auto" },
    plugin: { filename: "a/b/[name].css" },
    output: { publicPath: "/p/" },
  },
  defaultExport: { loader: { defaultExport: true } },
  "locals as an object": { behind: localNames({ namedExport: false }) },
  CommonJS: {
    loader: { esModule: false },
    behind: cssLoader({ esModule: false }),
    rules: [{ test: /\.(png|eot)$/, type: "asset/resource" }],
  },
  "css-loader 6": { behind: cssLoader({}, "css-loader-6") },
  layer: {
    loader: { layer: "sheets" },
    experiments: { layers: true },
    rules: [{ test: /\.png$/, issuerLayer: "sheets", generator: { filename: "l/[name][ext]" } }],
  },
  "a cache group by type": {
    plugin: { runtime: false },
    optimization: {
      splitChunks: {
        cacheGroups: {
          all: { name: "all", type: "css/mini-extract", chunks: "async", enforce: true },
          b: {
            name: "b",
            test: (module) =>
              module.constructor.name === "CssModule" &&
              /[\\/]base\./.test(module.nameForCondition()),
            chunks: "all",
            enforce: true,
          },
        },
      },
    },
    runs: false,
  },
};

/** Everything that a user can tell apart, with hashes and JavaScript left out. */
function observe(output, runs = true) {
  const unhashed = (name) => name.replace(/[\da-f]{20}\.css/, "HASH.css");
  const sheets = output.clean().names.filter((name) => name.endsWith(".css"));
  return {
    names: output.names.map(unhashed),
    css: Object.fromEntries(sheets.map((name) => [unhashed(name), output.text(name)])),
    exports: runs && resultOf(output),
  };
}

async function bothOf(files, { runs, ...settings }) {
  const project = new Project(files);
  const config = { behind: ["css-loader"], ...settings };
  const peer = await project.build(cssConfig({ ...config, Plugin: MiniCssExtractPlugin }));
  return [observe(await project.build(cssConfig(config)), runs), observe(peer, runs)];
}

test.each(Object.keys(CASES))("gives what mini-css-extract-plugin gives: %s", async (name) => {
  const [ours, peers] = await bothOf(WITHOUT_CHARSET, CASES[name]);
  expect(ours).toEqual(peers);
  expect(Object.keys(ours.css).length).toBeGreaterThan(1);
});

/** Each is in docs/migration.md. One that goes away fails here. */
const KNOWN_DIFFERENCES = {
  "@charset goes before a remote import": [FILES, {}, "css"],
  "`emit: false` writes no images either": [WITHOUT_CHARSET, { loader: { emit: false } }, "names"],
  "`exportOnlyLocals` keeps a default export": [
    { ...FILES, "index.js": 'import * as m from "./m.module.css"; self.result = m;' },
    { behind: localNames({ exportOnlyLocals: true, namedExport: false }) },
    "exports",
  ],
};

test.each(Object.keys(KNOWN_DIFFERENCES))("differs only as known: %s", async (name) => {
  const [files, settings, aspect] = KNOWN_DIFFERENCES[name];
  const [ours, peers] = await bothOf(files, settings);
  expect(ours[aspect]).not.toEqual(peers[aspect]);
  expect({ ...ours, [aspect]: null }).toEqual({ ...peers, [aspect]: null });
});

test("reading css-loader's output and running it give the same, and reading is the rule", async () => {
  const project = new Project(FILES);
  const ran = ({ stats }) =>
    [...stats.compilation.modules].some((module) => /runtime.api\.js$/.test(module.identifier()));
  const settings = { plugin: { filename: "css/[name].css" } };
  const read = await project.build(cssConfig({ ...settings, behind: ["css-loader"] }));
  const behind = [require.resolve("./reshaping-loader"), "css-loader"];
  const run = await project.build(cssConfig({ ...settings, behind }));
  expect([ran(read), ran(run)]).toEqual([false, true]);
  expect(observe(run)).toEqual(observe(read));
});

test("1.x's modules.namedExport names the locals", async () => {
  const output = await new Project(FILES).build(
    cssConfig({
      loader: { modules: { namedExport: true } },
      behind: localNames({ namedExport: false, localIdentName: "x-[local]" }),
    }),
  );
  expect(resultOf(output.clean()).m.tint).toBe("red");
});
