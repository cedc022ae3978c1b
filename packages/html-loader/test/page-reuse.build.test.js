// A rebuild may take the last build's pages as they are. These edits are the ones that it must notice.
const fs = require("node:fs");
const { HtmlEntryPlugin } = require("@decant/html-loader");
const { AgedProject, siteConfig } = require("../../../e2e/support");

const SITE = {
  "src/index.html": `<!doctype html><link rel="stylesheet" href="a.css"><link rel="stylesheet" href="b.css">
    <link rel="manifest" href="app.webmanifest"><link rel="preload" as="script" href="later.js">
    <img src="logo.png"><a href="docs">Docs</a><a href="notes.txt">Notes</a>
    <script src="classic.js"></script><script type="module" src="main.js"></script>`,
  "src/other.html": '<!doctype html><link rel="stylesheet" href="a.css"><img src="gone.png">',
  "src/a.css": "p { top: 0 }",
  "src/b.css": "b { top: 0 }",
  "src/app.webmanifest": '{ "icons": [{ "src": "logo.png" }] }',
  "src/classic.js": 'fetch("data.json");',
  "src/main.js": "self.main = 1;",
  "src/later.js": "self.later = 1;",
  "src/widget.css": "i { top: 0 }",
  "src/logo.png": "png",
  "src/font.woff2": "woff2",
  "src/notes.txt": "one",
};

const EDITS = {
  "an image": { "src/logo.png": "another" },
  "a classic script": { "src/classic.js": 'fetch("data.json"); var two;' },
  "a file that a script names appears": { "src/data.json": "{}" },
  "that file": { "src/data.json": "[]" },
  "a linked file": { "src/notes.txt": "two" },
  "a linked file goes": { "src/notes.txt": null },
  "a dead link finds a page": { "src/docs/index.html": "<!doctype html>Docs" },
  "a missing image appears": { "src/gone.png": "here" },
  "the manifest": { "src/app.webmanifest": '{ "name": "Two" }' },
  "a preloaded script": { "src/later.js": "self.later = 2;" },
  "a bundle takes that script in": { "src/main.js": 'import("./later.js");' },
  "a bundle gets CSS": { "src/main.js": 'import "./widget.css";' },
  "a link includes that CSS": { "src/b.css": '@import "widget.css";' },
  "a sheet gets a font": { "src/b.css": "@font-face { font-family: a; src: url(font.woff2) }" },
  "a sheet outgrows the page": { "src/b.css": `b { content: "${"x".repeat(5000)}" }` },
  "a linked sheet goes": { "src/b.css": null },
  "it comes back": { "src/b.css": "b { top: 1px }" },
};

function outcome({ errors, warnings, files }) {
  const texts = Object.entries(files).map(([name, bytes]) => [name, String(bytes)]);
  return { errors, warnings, files: Object.fromEntries(texts) };
}

test.each([
  ["plain names", {}, {}],
  ["inline, integrity and hints", {}, { inline: true, integrity: true, hints: true }],
  ["hashed names", { mode: "production", optimization: { minimize: false } }, {}],
  ["a hash in the public path", { output: { publicPath: "/[fullhash]/" } }, { mirror: true }],
])("with %s, each rebuild equals a clean build", async (_, settings, options) => {
  const project = new AgedProject(SITE);
  const config = (folder) =>
    siteConfig(
      { ...settings, cache: true, output: { ...settings.output, path: project.path(folder) } },
      { pages: "src/*.html", missing: "warn", ...options },
    );
  const watcher = await project.watch(config("watched"));
  // An edit that changes little comes last, to show that what the rebuild before it kept is whole.
  for (const [edit, changes] of [...Object.entries(EDITS), ["a rule", { "src/a.css": "p {}" }]]) {
    const rebuilt = outcome(await watcher.edit(changes));
    expect({ edit, ...rebuilt }).toEqual({
      edit,
      ...outcome(await project.build(config("clean"))),
    });
  }
});

/** Watches a site, and counts the calls of an option that discovery asks. */
async function watchCounting(config = {}) {
  const project = new AgedProject({ ...SITE, "src/gone.png": "here" });
  const calls = { scripts: 0 };
  const options = { pages: "src", scripts: () => void calls.scripts++ };
  const watcher = await project.watch(siteConfig({ cache: true, ...config }, options));
  const edit = (changes) => {
    calls.scripts = 0;
    return watcher.edit(changes);
  };
  return { project, calls, edit };
}

test("after an edit to a sheet, no URL is followed again, and all is still watched", async () => {
  const { calls, edit } = await watchCounting();
  await edit({ "src/index.html": `${SITE["src/index.html"]}<p>` });
  expect(calls.scripts).toBe(1);
  (await edit({ "src/a.css": "p { top: 1px }" })).clean();
  expect(calls.scripts).toBe(0);
  expect((await edit({ "src/classic.js": "var two" })).text("classic.js")).toBe("var two");
});

test("module.unsafeCache: false has the pages' URLs followed again", async () => {
  const { calls, edit } = await watchCounting({ module: {}, plugins: [withoutUnsafeCache] });
  await edit({ "src/a.css": "p { top: 1px }" });
  expect(calls.scripts).toBe(1);
});

function withoutUnsafeCache({ options }) {
  options.module.unsafeCache = false;
}

test("a warning of discovery is given again in a rebuild that skips it", async () => {
  const project = new AgedProject({
    "src/index.html":
      '<!doctype html><link rel="stylesheet" href="a.css"><script src="c.js"></script>',
    "src/a.css": "p { top: 0 }",
    "src/c.js": Buffer.from('var word = "caf\xe9"', "latin1"),
  });
  const watcher = await project.watch(siteConfig({ cache: true }, { pages: "src" }));
  expect(String(watcher.first.warnings)).toContain("c.js");
  const rebuilt = await watcher.edit({ "src/a.css": "p { top: 1px }" });
  expect(rebuilt.warnings).toEqual(watcher.first.warnings);
});

test("beforeEmit is called in every rebuild", async () => {
  let builds = 0;
  const stamp = (compiler) =>
    compiler.hooks.thisCompilation.tap("test", (compilation) => {
      builds++;
      HtmlEntryPlugin.getCompilationHooks(compilation).beforeEmit.tap("test", (page) => ({
        ...page,
        html: `${page.html}build ${builds}`,
      }));
    });
  const { edit } = await watchCounting({ plugins: [stamp] });
  expect((await edit({ "src/a.css": "p { top: 1px }" })).text("other.html")).toMatch(/build 2$/);
});

test("pages come and go in folders that had long been left alone", async () => {
  // The search of a folder is only kept if the folder was last changed a while ago.
  const now = Date.now;
  jest.spyOn(Date, "now").mockImplementation(() => now() + 60_000);
  try {
    const { project, edit } = await watchCounting();
    const pagesAfter = async (changes) =>
      (await edit(changes)).names.filter((name) => name.endsWith(".html"));
    expect(await pagesAfter({ "src/deep/a.html": "<!doctype html>" })).toContain("deep/a.html");
    expect(await pagesAfter({ "src/deep/b.html": "<!doctype html>" })).toContain("deep/b.html");
    expect(await pagesAfter({ "src/deep/a.html": null })).not.toContain("deep/a.html");

    // No folder of the site changes when the file behind a symbolic link appears.
    fs.symlinkSync(project.path("outside.html"), project.path("src/linked.html"));
    expect(await pagesAfter({ "src/a.css": "p { top: 1px }" })).toHaveLength(3);
    const changes = { "outside.html": "<!doctype html>", "src/a.css": "p { top: 2px }" };
    expect(await pagesAfter(changes)).toHaveLength(4);
  } finally {
    jest.restoreAllMocks();
  }
});
