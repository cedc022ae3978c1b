const MiniCssExtractPlugin = require("mini-css-extract-plugin");
const { Project } = require("../../../e2e/support");
const { build, cssConfig, exposing, resultOf, squeezed } = require("./builds");

const FILES = {
  "index.js": exposing("ui/my card.module.css"),
  "ui/my card.module.css": String.raw`
    @value tint, small as narrow from "../base.module.css";
    @value gap: 4px;
    .card-title { composes: base from "../base.module.css"; composes: g from global; color: tint }
    .other_one { composes: card-title; margin: gap; background: url(../a.png) }
    :global(.page) .default:not(#main), :local(.é) :global(.x) { animation: spin 1s }
    .sm\:wide, .HTMLBox2x { top: 0; &:hover .nested { top: 1px } }
    @keyframes spin { to { top: 0 } }
    @media narrow { .card-title { top: 2px } }
    :export { answer: 42 }`,
  "base.module.css": "@value tint: red; @value small: (max-width: 9px); .base { top: 0 }",
  "a.png": "a",
};

const CASES = {
  defaults: undefined,
  "every placeholder": { localIdentName: "[path][name][ext]-[folder]_[local]-[hash:base64:7]" },
  "hash options": {
    localIdentName: "[1][local][contenthash]",
    localIdentRegExp: /(\w+)\.module/,
    localIdentHashSalt: "salt",
    localIdentHashFunction: "sha256",
    localIdentHashDigest: "base64",
    localIdentHashDigestLength: 50,
    hashStrategy: "minimal-subset",
  },
  "an object of locals": { namedExport: false, localIdentName: "[sha1:hash:hex:4]" },
  "camel-case": { exportLocalsConvention: "camel-case", exportGlobals: true },
  "dashes-only": { exportLocalsConvention: "dashesOnly" },
  functions: {
    auto: (file) => file.includes(".module."),
    mode: () => "local",
    exportLocalsConvention: (name) => [name, name.toUpperCase()],
    getLocalIdent: (_loader, _template, name) => (name === "base" ? undefined : `1.${name}`),
  },
};

test.each(Object.keys(CASES))("gives css-loader's rules and exports: %s", async (name) => {
  const modules = CASES[name];
  const project = new Project(FILES);
  const ours = await project.build(cssConfig({ loader: { modules } }));
  const behind = [{ loader: "css-loader", options: { modules } }];
  const peers = await project.build(cssConfig({ Plugin: MiniCssExtractPlugin, behind }));
  const rulesOf = (output) =>
    output
      .clean()
      .text("main.css")
      .replace(/^@charset.*\n/, "");
  expect(rulesOf(ours)).toBe(rulesOf(peers));
  // css-loader exports a class named "default" only as `_default`.
  const expected = resultOf(peers);
  const hasBoth = "_default" in expected && !("default" in expected);
  expect(resultOf(ours)).toEqual(hasBoth ? { ...expected, default: expected._default } : expected);
  expect(Object.keys(resultOf(ours))).not.toEqual([]);
});

const NAMES = { auto: true, localIdentName: "[name]_[local]" };
const buildModule = async (files, modules, settings) => {
  const loader = { modules: { ...NAMES, ...modules } };
  const all = { "index.js": exposing("a.module.css"), ...files };
  return (await build(all, { loader, ...settings })).clean();
};

test("takes the built-in support's spellings", async () => {
  const output = await buildModule(
    { "a.module.css": ".a-b{}" },
    { namedExports: false, exportsConvention: "dashes", localIdentName: "[uniqueName]-[local]" },
    { output: { uniqueName: "app" } },
  );
  expect(resultOf(output)).toEqual({ default: { "a-b": "app-a-b", aB: "app-a-b" } });
});

test("modes: global leaves names alone, icss only exports, pure refuses", async () => {
  const files = { "a.module.css": ".a{} :local(.b){} :export{c:1}" };
  expect(resultOf(await buildModule(files, { mode: "global" }))).toEqual({
    b: "a-module_b",
    c: "1",
  });
  expect(resultOf(await buildModule(files, { mode: "icss" }))).toEqual({ c: "1" });
  await expect(buildModule({ "a.module.css": "\np{top:0}" }, { mode: "pure" })).rejects.toThrow(
    /DECANT_CSS_SYNTAX: a.module.css:2:1: .*not pure/,
  );
});

test("a server build in another folder has the same names and no CSS", async () => {
  const client = await build(FILES, { mode: "production", optimization: { minimize: false } });
  const modules = { auto: true, exportOnlyLocals: true };
  const server = await build(FILES, { loader: { modules }, target: "node" });
  expect(resultOf(server.clean())).toEqual(resultOf(client.clean()));
  expect(server.names).toEqual(["main.js"]);
});

test("unused exports are dropped", async () => {
  const output = await buildModule(
    {
      "index.js": 'import { used } from "./a.module.css"; self.result = used;',
      "a.module.css": ".used{} .spare{}",
    },
    {},
    { mode: "production" },
  );
  expect(resultOf(output)).toBe("a-module_used");
  expect(output.text("main.js")).not.toContain("spare");
});

test("sheets may compose from each other, and a shared base comes once, first", async () => {
  const output = await buildModule({
    "a.module.css": '@import "c.module.css"; .x{composes:y from "./b.module.css"} .z{}',
    "b.module.css": '.y{composes:z from "./a.module.css"}',
    "c.module.css": '.c{composes:y from "./b.module.css"}',
  });
  expect(resultOf(output).x).toBe("a-module_x b-module_y a-module_z");
  expect(squeezed(output.text("main.css"))).toBe(
    ".b-module_y{}.c-module_c{}.a-module_x{}.a-module_z{}",
  );
});

test("a URL in a value is relative to the sheet that defines it", async () => {
  const output = await buildModule({
    "a.module.css": '@value logo from "./s/v.module.css"; .a{b:logo no-repeat}',
    "s/v.module.css": "@value logo: url(l.svg#top);",
    "s/l.svg": "<svg/>",
  });
  expect(squeezed(output.text("main.css"))).toBe(".a-module_a{b:url(l.svg#top)no-repeat}");
  expect(output.names).toContain("l.svg");
});

test("getJSON gets the finished values", async () => {
  const calls = [];
  const getJSON = (...given) => void calls.push(given);
  await buildModule(
    { "a.module.css": '.a{composes:b from "./b.module.css"}', "b.module.css": ".b{}" },
    { getJSON },
  );
  expect(calls).toMatchObject([
    [
      {
        resourcePath: expect.stringMatching(/a\.module\.css$/),
        exports: [{ name: "a", value: "a-module_a b-module_b" }],
      },
    ],
    [
      {
        resourcePath: expect.stringMatching(/b\.module\.css$/),
        exports: [{ name: "b", value: "b-module_b" }],
      },
    ],
  ]);
});
