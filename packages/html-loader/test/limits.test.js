// At these sizes anything quadratic would run for hours, so finishing is the test of cost.
const { execFile } = require("node:child_process");
const { promisify } = require("node:util");
const { Project, readTree } = require("../../../e2e/support");

const MB = 2 ** 20;
const fill = (unit, size) => unit.repeat(Math.ceil(size / unit.length));
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Builds in production mode under a 512 MB heap, and gives the errors and the files. */
async function buildInSmallHeap(files, entry = "./index.html", options = {}) {
  const project = new Project({
    "a.png": "a",
    "string.js": 'self.html = require("./index.html")',
    ...files,
  });
  const script = `
    const { siteConfig } = require(${JSON.stringify(require.resolve("../../../e2e/support/site"))});
    require(${JSON.stringify(require.resolve("webpack"))})(siteConfig(...JSON.parse(process.argv[1])), (error, stats) => {
      if (error) throw error;
      console.log(JSON.stringify(stats.compilation.errors.map(({ message }) => message)));
    });`;
  const config = project.config({
    mode: "production",
    entry,
    optimization: { minimize: entry === "./index.html" },
  });
  const parameters = ["--max-old-space-size=512", "-e", script, JSON.stringify([config, options])];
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
      html.trim().length * 0.9,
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

const linking = (css) => ({ "index.html": '<link rel="stylesheet" href="a.css">', "a.css": css });

test.each([
  ["index.html", () => ({ "index.html": fill("<tr><td>1</td><td>2</td></tr>", 30 * MB) })],
  ["a.css", () => linking(fill("p { color: red }\n", 30 * MB))],
  ["a.js", () => ({ "index.html": '<script src="a.js"></script>', "a.js": fill("f();", 60 * MB) })],
])("%s is refused if the heap cannot hold it, with the heap that would", async (name, make) => {
  const { errors } = await buildInSmallHeap(make());
  const message = new RegExp(`DECANT_TOO_LARGE: ${name}.*--max-old-space-size=\\d{3,}`, "s");
  expect(errors).toEqual([expect.stringMatching(message)]);
});

const MANY_IMAGES = times(30_000, (index) => `<img src=${index}.png>`).join("");
const MANY_URLS = times(30_000, (index) => `p{top:url(${index}.png)}`).join("");

test.each([
  ["a page", { "index.html": MANY_IMAGES }, "./index.html"],
  ["a template", { "index.html": MANY_IMAGES }, "./string.js"],
  ["a sheet", linking(MANY_URLS), "./index.html"],
])("%s that names more files than the heap can hold is refused", async (_, files, entry) => {
  const { errors } = await buildInSmallHeap(files, entry);
  expect(errors).toEqual([expect.stringMatching(/DECANT_TOO_MANY_FILES: \w+\.\w+: .* 30000 /)]);
});

test("under `mirror`, a sheet whose URLs the heap cannot hold is copied", async () => {
  const css = fill("p{top:url(a.png)}\n", 30 * MB);
  const { errors, files } = await buildInSmallHeap(linking(css), undefined, { mirror: true });
  expect([errors, files["a.css"].length]).toEqual([[], css.length]);
});
