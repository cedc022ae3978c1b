const { originalPositionFor, TraceMap } = require("@jridgewell/trace-mapping");
const { Project } = require("../../../e2e/support");
const { EXTRACT, emitted, filesNamedBy, images } = require("./support");

async function build(files, use = "css-loader", config = {}) {
  const project = new Project(files);
  const output = await project.build({
    entry: `./${Object.keys(files)[0]}`,
    resolve: { alias: { theme: project.path("t") } },
    module: { rules: [emitted(/\.s?css$/, use, "css/main.css"), images()] },
    ...config,
  });
  return output.clean();
}
const compact = (output) => output.text("css/main.css").replace(/\s+/g, " ").trim();

test.each([true, false])("imports are inlined in order (esModule: %s)", async (esModule) => {
  const files = {
    "main.css": '@import "s/b.css" print;.main{}',
    "s/b.css": '@import "theme/c.css";.b{}',
    "t/c.css": ".c{d:url(a.png)}",
    "t/a.png": "a",
  };
  expect(compact(await build(files, { loader: "css-loader", options: { esModule } }))).toBe(
    "@media print {.c{d:url(../img/a.png)}}@media print {.b{}}.main{}",
  );
});

test("@charset and remote imports go first, with their conditions", async () => {
  const output = await build({
    "main.css": '@import "a.css" layer supports(display:grid);@import "b.css";',
    "a.css": ".a{}",
    "b.css": '@charset "utf-8";@import url(https://f.test/x.css) layer(l) print;.é{}',
  });
  expect(compact(output)).toBe(
    '@charset "UTF-8";@import url(https://f.test/x.css) layer(l) print;' +
      "@supports (display:grid) {@layer {.a{}}}.é{}",
  );
});

test("Sass and PostCSS run behind it, on imported sheets too", async () => {
  const plugin = {
    postcssPlugin: "upper",
    Rule: (rule) => void (rule.selector = rule.selector.toUpperCase()),
  };
  const output = await build(
    {
      "main.scss": '@import url("b.css"); .a { .b { c: url(a.png) } }',
      "b.css": ".i{}",
      "a.png": "a",
    },
    [
      { loader: "css-loader", options: { importLoaders: 1 } },
      {
        loader: "postcss-loader",
        options: { postcssOptions: { config: false, plugins: [plugin] } },
      },
      "sass-loader",
    ],
  );
  expect(compact(output)).toMatch(/^\.I\{\} ?\.A \.B \{/);
  expect(filesNamedBy(output, "css/main.css")).toEqual(["img/a.png"]);
});

test.each(["css-loader", "css-loader-6"])(
  "CSS Modules compose and share values: %s",
  async (loader) => {
    const output = await build(
      {
        "a.module.css":
          '@value ink from "./b.module.css"; .a{composes:b from "./b.module.css";color:ink}',
        "b.module.css": "@value ink: red; .b{top:0}",
      },
      { loader, options: { modules: { auto: true, localIdentName: "x-[local]" } } },
    );
    expect(compact(output)).toMatch(/^\.x-b\{top:0\} ?\.x-a\{color:red\}$/);
  },
);

describe("source maps", () => {
  const FILES = {
    "main.css": '@charset "utf-8";@import "b.css" print;\n\n.main { top: 0 }',
    "b.css": ".first { top: 0 }\n  .second { top: 0 }",
  };
  const mapped = { loader: "css-loader", options: { sourceMap: true } };
  const byFileLoader = {
    rules: [{ test: /\.css$/, use: ["file-loader?name=css/main.css", EXTRACT, mapped] }],
  };

  test.each([
    ["a file under devtool", { devtool: "source-map" }, true],
    ["a file under devtool and file-loader", { devtool: "source-map", module: byFileLoader }, true],
    ["inline with no devtool", {}, false],
    ["inline under an eval devtool", { devtool: "eval-source-map" }, false],
  ])("%s", async (_, config, isFile) => {
    const output = await build(FILES, mapped, config);
    const css = output.text("css/main.css");
    const urls = Array.from(css.matchAll(/sourceMappingURL=([^\s*]+)/g), (match) => match[1]);
    expect(urls).toEqual([isFile ? "main.css.map" : expect.stringMatching(/^data:/)]);
    const map = new TraceMap(
      isFile ? output.text("css/main.css.map") : atob(urls[0].split(",")[1]),
    );
    const originOf = (selector) => {
      const lines = css.slice(0, css.indexOf(selector)).split("\n");
      const at = originalPositionFor(map, { line: lines.length, column: lines.at(-1).length });
      return `${at.source.split("/").at(-1)}:${at.line}:${at.column}`;
    };
    expect([".first", ".second", ".main"].map(originOf)).toEqual([
      "b.css:1:0",
      "b.css:2:2",
      "main.css:3:0",
    ]);
    expect(map.sourcesContent).toEqual([FILES["b.css"], FILES["main.css"]]);
  });

  test("none when css-loader makes none", async () => {
    const use = { loader: "css-loader", options: { sourceMap: false } };
    const output = await build(FILES, use, { devtool: "source-map" });
    expect(output.text("css/main.css")).not.toContain("sourceMappingURL");
  });
});

test("a sheet that ends in a stray semicolon does not swallow the next one's first rule", async () => {
  const files = { "main.css": '@import "a.css";.main{}', "a.css": ".a{};" };
  expect(compact(await build(files))).toMatch(/^\.a\{\} ?\.main\{\}$/);
});
