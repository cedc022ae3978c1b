// At these sizes anything quadratic would run for hours, so finishing is the test of cost.
const { execFile } = require("node:child_process");
const { promisify } = require("node:util");
const { Project, readTree } = require("../../../e2e/support");

const MB = 2 ** 20;
const fill = (unit, size) => unit.repeat(Math.ceil(size / unit.length));
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Builds in production mode under a 512 MB heap, and gives the errors and the files. */
async function buildInSmallHeap(files, entry = "./index.html") {
  const project = new Project({
    "a.png": "a",
    "string.js": 'self.html = require("./index.html")',
    ...files,
  });
  const script = `
    const { siteConfig } = require(${JSON.stringify(require.resolve("../../../e2e/support/site"))});
    require(${JSON.stringify(require.resolve("webpack"))})(siteConfig(JSON.parse(process.argv[1])), (error, stats) => {
      if (error) throw error;
      console.log(JSON.stringify(stats.compilation.errors.map(({ message }) => message)));
    });`;
  const config = project.config({
    mode: "production",
    entry,
    optimization: { minimize: entry === "./index.html" },
  });
  const parameters = ["--max-old-space-size=512", "-e", script, JSON.stringify(config)];
  const { stdout } = await promisify(execFile)(process.execPath, parameters);
  return { errors: JSON.parse(stdout), files: readTree(project.path("dist")) };
}

const IMAGE = '<img src="a.png">';

describe.each(["./index.html", "./string.js"])("from the entry %s", (entry) => {
  test.each([
    ["one line of 10 MB", () => fill(`<p class="a">${fill("word ", 200)}</p>`, 10 * MB) + IMAGE],
    [
      "100,000 attributes",
      () => `<img ${times(100_000, (index) => `a${index}="b"`).join(" ")} src="a.png">`,
    ],
    [
      "a data URL of 5 MB",
      () => `<img src="data:image/png;base64,${fill("A/+b", 5 * MB)}">${IMAGE}`,
    ],
    [
      "a srcset of 10,000",
      () => `<img srcset="${times(10_000, (index) => `a.png ${index + 1}w`).join(", ")}">`,
    ],
    [
      "long runs of space and of inline tags",
      () => fill(" ", MB) + fill("<b>a</b> ", 2 * MB) + IMAGE,
    ],
    ["20,000 unclosed elements", () => "<div>".repeat(20_000) + IMAGE],
  ])("%s builds", async (_, make) => {
    const html = make();
    const { errors, files } = await buildInSmallHeap({ "index.html": html }, entry);
    expect(errors).toEqual([]);
    expect(Object.keys(files)).toContainEqual(expect.stringMatching(/\.png$/));
    expect(Math.max(...Object.values(files).map(({ length }) => length))).toBeGreaterThan(
      html.length * 0.9,
    );
  });
});

test.each([
  ["index.html", { "index.html": Buffer.alloc(64 * MB + 1, "a") }],
  [
    "a.css",
    {
      "index.html": '<link rel="stylesheet" href="a.css">',
      "a.css": Buffer.alloc(64 * MB + 1, " "),
    },
  ],
])("%s over 64 MiB is refused by name", async (name, files) => {
  expect(await buildInSmallHeap(files)).toEqual({
    errors: [expect.stringContaining(`DECANT_TOO_LARGE: ${name}`)],
    files: {},
  });
});
