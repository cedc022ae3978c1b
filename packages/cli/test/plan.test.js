const fs = require("node:fs");
const path = require("node:path");
const { Project } = require("../../../e2e/support");
const { parseArguments } = require("../dist/arguments");
const { planSite } = require("../dist/project/plan");
const { CliProject } = require("./run-decant");

/** Plans a call in a project of empty files, or of `[name, text]`, with paths counted from its root. */
function plan(files, { folder, out, cwd = ".", exclude = [] } = {}, prepare = undefined) {
  const entries = files.map((file) => (Array.isArray(file) ? file : [file, "{}"]));
  const project = new Project(Object.fromEntries(entries));
  prepare?.(project);
  const absolute = (name) => name && project.path(name);
  const relative = (file) => file && (path.relative(project.root, file) || ".");
  const paths = { cwd: absolute(cwd), folder: absolute(folder), out: absolute(out) };
  const found = planSite({ command: "build", exclude, include: [], keep: [], pages: [], ...paths });
  return {
    site: relative(found.site),
    project: relative(found.project),
    out: relative(found.out),
    public: relative(found.public.folder),
    postcss: relative(found.postcssConfig),
    exclude: found.exclude,
  };
}

test.each([
  [["index.html", "src/a.html"], {}, { site: ".", out: "dist", exclude: ["dist/**"] }],
  [["src/index.html", "public/a.txt"], {}, { site: "src", project: ".", public: "public" }],
  [["site/index.html", ".postcssrc"], {}, { site: "site", postcss: ".postcssrc", exclude: [] }],
  [["public/index.html"], {}, { site: "public", public: undefined }],
  [["index.html", "public/a.txt"], {}, { site: ".", public: "public" }],
  [["src/index.html", "public/a.txt"], { folder: "src" }, { project: ".", public: "public" }],
  [["www/a.html", "package.json", "public/a.txt"], { folder: "www" }, { public: "public" }],
  [["www/a.html", "public/a.txt"], { folder: "www" }, { project: "www", public: undefined }],
  [["src/index.html", "package.json"], { cwd: "src" }, { project: ".", out: "dist" }],
  // A named folder is the site, so /src/ and /public/ are part of its URLs.
  [["app/src/index.html", "app/package.json"], { folder: "app" }, { site: "app" }],
  [
    ["app/public/index.html", "app/test/a.html"],
    { folder: "app" },
    { site: "app", public: undefined },
  ],
  [
    ["dist/index.html", "package.json", "public/a.txt", "postcss.config.js"],
    { folder: "dist", out: "small" },
    { public: undefined, postcss: undefined },
  ],
  [["index.html", "old/.decant-output.json"], {}, { exclude: ["dist/**"] }],
  [["src/a.html", "src/drafts/b.html"], { exclude: ["drafts"] }, { exclude: ["drafts/**"] }],
  [
    ["src/a.html", "src/drafts/b.html"],
    { exclude: ["src/drafts/"] },
    { exclude: expect.arrayContaining(["drafts/**"]) },
  ],
])("%j called with %j is %j", (files, call, expected) => {
  expect(plan(files, call)).toMatchObject(expected);
});

test.each([
  ['<link href="public/a.css">', undefined],
  ["<script>load('./public/' + name)</script>", undefined],
  ['<link href="/a.css"><a href="https://example.com/public/a.css">', "public"],
])("with %s in a page, the public folder is %s", (page, expected) => {
  expect(plan([["index.html", page], "public/a.css"]).public).toBe(expected);
});

test.each([
  [["a.txt"], {}, "no .html file"],
  [["index.html"], { folder: "index.html" }, 'the folder that holds the pages: "."'],
  [["index.html"], { out: "." }, "must lie apart"],
  [["src/index.html"], { out: "." }, "must lie apart"],
  [["src/index.html"], { out: "src/out" }, "must lie apart"],
  [["src/index.html", "public/a.txt"], { out: "public/out" }, "must lie apart"],
  [["index.html", "dist/library.js"], {}, "Decant did not write"],
  [["src/index.html", "dist"], {}, "is a file"],
  [["index.html", ["package.json", "{,}"]], {}, "not valid JSON"],
])("%j called with %j is refused", (files, call, words) => {
  expect(() => plan(files, call)).toThrow(words);
});

test("an output folder that is a link into the source is refused", () => {
  const link = (project) => fs.symlinkSync(project.path("src"), project.path("dist"), "junction");
  expect(() => plan(["src/index.html"], {}, link)).toThrow("must lie apart");
});

test.each([
  ["", "Name a command"],
  ["dev", 'Did you mean "decant serve"?'],
  ["constructor", "is not a command"],
  ["build --outDir x", 'Did you mean "--out"?'],
  ["build --out", "argument missing"],
  ["build --out=", "empty value"],
  ["build --port 1", "does not take --port"],
  ["build a b", "Name one folder"],
  ["build --site-url /repo/", "such as https://example.com/repo/"],
  ["serve --port 65536", "is not a port"],
])("decant %s is a wrong call", (line, words) => {
  expect(() => parseArguments(line.split(" ").filter(Boolean))).toThrow(words);
});

test("--help and --version exit with 0, and a wrong call with 2", async () => {
  const project = new CliProject();
  const calls = [["build", "--help"], ["--version"], ["bild"]];
  expect(await Promise.all(calls.map((call) => project.decant(...call)))).toMatchObject([
    { status: 0, stdout: expect.stringContaining("--site-url") },
    { status: 0, stdout: `${require("../package.json").version}\n` },
    { status: 2, stdout: "", stderr: expect.stringContaining("decant --help") },
  ]);
});
