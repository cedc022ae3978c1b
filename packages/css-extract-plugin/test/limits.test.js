const { execFile } = require("node:child_process");
const { promisify } = require("node:util");
const { Project } = require("../../../e2e/support");
const { build } = require("./builds");

const fill = (unit, mebibytes) => unit.repeat((mebibytes * 2 ** 20) / unit.length);

/** The errors of a build under a 512 MB heap. It rejects if Node crashes. */
async function errorsInSmallHeap(files, settings) {
  const project = new Project({ "index.js": 'import "./a.css";', ...files });
  const script = `
    const { cssConfig } = require(${JSON.stringify(require.resolve("./builds"))});
    require(${JSON.stringify(require.resolve("webpack"))})(cssConfig(JSON.parse(process.argv[1])), (error, stats) => {
      if (error) throw error;
      console.log(JSON.stringify(stats.compilation.errors.map(({ message }) => message)));
    });`;
  const config = JSON.stringify(project.config({ devtool: "source-map", ...settings }));
  const parameters = ["--max-old-space-size=512", "-e", script, config];
  return JSON.parse((await promisify(execFile)(process.execPath, parameters)).stdout);
}

const copies = Array.from({ length: 600 }, (_, index) => `@import "b.css" (width:${index}px);`);

test.each([
  ["rules that postcss would parse", { "a.css": fill("a{b:c}", 4) }, { behind: ["css-loader"] }],
  [
    "the same for extract-loader",
    {
      "index.js": 'import "!!@decant/extract-loader!css-loader!./a.css";',
      "a.css": fill("a{b:c}", 4),
    },
    {},
  ],
  ["selectors that need a prefix", { "a.css": `@namespace url(a);${fill("a,b{}", 8)}` }, {}],
  ["copies of an import", { "a.css": copies.join(""), "b.css": fill("a{b:c}", 1) }, {}],
])("a sheet is refused by name before it exhausts the heap: %s", async (_, files, settings) => {
  expect(await errorsInSmallHeap(files, settings)).toEqual([
    expect.stringMatching(/DECANT_TOO_LARGE: a\.css/),
  ]);
});

test.each([
  ["is large", fill(".a{color:red}", 1.1)],
  ["doubles its selectors", `.a{${"&+&{".repeat(40)}color:red${"}".repeat(41)}`],
])("the exact order keeps the place of a sheet that %s, unanalysed", async (_, text) => {
  const files = {
    "index.js": 'import("./route.js"); import("./shared.css");',
    "route.js": 'import "./a.css"; import "./shared.css"; import "./b.css";',
    "shared.css": text,
    "a.css": ".a{top:0}",
    "b.css": ".b{left:0}",
  };
  const { names } = (await build(files, { plugin: { order: "exact" } })).clean();
  expect(names.filter((name) => name.endsWith(".css"))).toHaveLength(3);
});
