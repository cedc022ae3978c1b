const { Project } = require("../../../e2e/support");
const { cssConfig, ONE_FILE, orderIn, sheetsNamed } = require("./order-support");

const component = (name) => `import "../${name}.css"; export const ${name} = () => "${name}";`;
const LIBRARY = {
  ...sheetsNamed("abcz"),
  "lib/package.json": '{ "sideEffects": ["*.css"] }',
  "lib/index.js": 'export { a } from "./a"; export * from "./b"; export { c } from "./c";',
  "lib/a.js": component("a"),
  "lib/b.js": component("b"),
  "lib/c.js": component("c"),
};

describe.each(["development", "production"])("in %s mode", (mode) => {
  test.each([
    [
      "a sheet imported after a library overrides it",
      { "index.js": 'import { a } from "./lib"; import "./z.css"; a();' },
      "a z",
    ],
    [
      "statements count, not the order of use",
      { "index.js": 'import { c } from "./lib"; import { a } from "./lib"; a(); c();' },
      "c a",
    ],
    [
      "the names of one statement follow the library's index",
      { "index.js": 'import { c, b, a } from "./lib"; c(); b(); a();' },
      "a b c",
    ],
    [
      "a module that only re-exports keeps its own order",
      {
        "ui.js": 'export { b } from "./lib/b"; export { a } from "./lib/a";',
        "index.js":
          'import { a } from "./ui"; import "./z.css"; import { b } from "./ui"; a(); b();',
      },
      "b a z",
    ],
    [
      "a module that cannot be concatenated keeps its place",
      {
        "old.js": 'require("./z.css"); module.exports = 1;',
        "index.js":
          'import { b } from "./lib"; import "./old"; import { a } from "./lib"; a(); b();',
      },
      "b z a",
    ],
    [
      "a component that imports from its own library's index comes after what it imports",
      {
        "lib/a.js": 'import { c } from "."; import "../a.css"; export const a = () => c();',
        "index.js": 'import { a } from "./lib"; a();',
      },
      "c a",
    ],
  ])("%s", async (_, files, expected) => {
    const output = await new Project({ ...LIBRARY, ...files }).build(cssConfig({ mode }));
    expect(orderIn(output.clean().text("main.css"))).toBe(expected);
  });
});

describe("routes that import two sheets in opposite orders", () => {
  const build = (a, b, config, files) =>
    new Project({
      "index.js": 'import("./one"); import("./two");',
      "one.js": 'import "./a.css";\nimport "./b.css";',
      "two.js": 'import "./widget";\n\nimport "./a.css";',
      "widget.js": 'import "./b.css";',
      "a.css": a,
      "b.css": b,
      ...files,
    }).build(cssConfig({ optimization: ONE_FILE, ...config }));

  test("get no warning if the order cannot matter", async () => {
    expect((await build(".a{color:red}", ".b{margin:0}")).warnings).toEqual([]);
  });

  test.each(["development", "production"])(
    "get the rules and the imports named, in %s mode",
    async (mode) => {
      const { warnings } = await build(
        ".x{color:pink}\n.btn{color:red}",
        "\n\n.btn { color: blue }",
        { mode },
      );
      expect(warnings).toHaveLength(1);
      expect(warnings[0]).toMatch(
        /^DECANT_CSS_ORDER_CONFLICT: a\.css:2:6: Conflicting order in chunk "styles"/,
      );
      expect(warnings[0]).toContain(
        "  a.css:2:6  .btn { color: red }\n  b.css:3:8  .btn { color: blue }\n",
      );
      expect(warnings[0]).toContain(
        "two.js imports b.css through widget.js (line 1) before a.css (line 3)",
      );
      expect(warnings[0]).toContain("one.js imports a.css (line 1) before b.css (line 2)");
    },
  );

  test.each([
    [false, ".b", 1],
    ["unrelated", ".b", 0],
    ["unrelated", ".a", 1],
    [true, ".a", 0],
  ])(
    "with ignoreOrder %j, .a against %s gives %i warnings",
    async (ignoreOrder, selector, count) => {
      const { warnings } = await build(".a{top:0}", `${selector}{top:1px}`, {
        options: { ignoreOrder },
      });
      expect(warnings).toHaveLength(count);
    },
  );

  test("get positions in the source that a map leads to", async () => {
    const use = { loader: "sass-loader", options: { sassOptions: { style: "compressed" } } };
    const { warnings } = await build(
      "",
      ".btn{color:blue}",
      {
        devtool: "source-map",
        resolve: { alias: { "./a.css": "./a.scss" } },
        rules: [
          {
            test: /\.scss$/,
            use: [require("@decant/css-extract-plugin").loader, "css-loader", use],
          },
        ],
      },
      { "a.scss": '@use "part";', "_part.scss": "$c: red;\n.btn {\n  color: $c;\n}" },
    );
    expect(warnings).toEqual([expect.stringContaining("_part.scss:3:3  .btn { color: red }")]);
  });

  test("get a plain warning if a sheet cannot be analysed", async () => {
    const { warnings } = await build(".a:{top:0}", ".b{left:0}");
    expect(warnings).toEqual([
      expect.stringMatching(/^DECANT_CSS_ORDER_UNCHECKED: a\.css: [^]*two\.js imports b\.css/),
    ]);
  });

  test("are warned again by a rebuild", async () => {
    const project = new Project({
      "index.js": 'import "./a.css"; import "./b.css";',
      "other.js": 'import "./b.css"; import "./a.css";',
      "a.css": ".a{top:0}",
      "b.css": ".a{top:1px}",
    });
    const entry = { main: "./index.js", other: "./other.js" };
    const { first, edit } = await project.watch(cssConfig({ entry, optimization: ONE_FILE }));
    const second = await edit({ "index.js": 'import "./a.css"; import "./b.css"; alert();' });
    expect(first.warnings).toHaveLength(1);
    expect(second.warnings).toEqual(first.warnings);
    expect((await edit({ "b.css": ".a{left:1px}" })).warnings).toEqual([]);
  });
});

test("a flood of conflicts is cut short", async () => {
  const names = Array.from({ length: 14 }, (_, index) => `${index}.css`);
  const imports = (list) => list.map((name) => `import "./${name}";`).join("");
  const { warnings } = await new Project({
    ...Object.fromEntries(names.map((name, index) => [name, `.a{z-index:${index}}`])),
    "one.js": imports(names),
    "two.js": imports(names.toReversed()),
  }).build(cssConfig({ entry: { one: "./one.js", two: "./two.js" }, optimization: ONE_FILE }));
  expect(warnings).toHaveLength(11);
  expect(warnings.filter((text) => /^DECANT_CSS_ORDER_MORE: .* 3 more/.test(text))).toHaveLength(1);
});
