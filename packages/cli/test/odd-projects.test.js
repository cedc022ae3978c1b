const fs = require("node:fs");
const { openPage, serve } = require("../../../e2e/support");
const { CliProject } = require("./run-decant");

jest.setTimeout(120_000);

const titled = (title, body = "") =>
  `<!doctype html><meta charset="utf-8"><title>${title}</title>${body}`;

async function titlesAt(project, names) {
  const { url } = await serve(project.path("dist"));
  return Promise.all(names.map(async (name) => (await openPage(url + name)).title()));
}

test('a page with "?" in its name answers at its URL, or is named if it cannot', async () => {
  const project = new CliProject({ "site/index.html": titled("1"), "site/why?.html": titled("2") });
  await project.built();
  expect(await titlesAt(project, ["why%3F.html"])).toEqual(["2"]);
  const { status, stderr } = await project.decant("build", "--prune");
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/DECANT_PAGE_HAS_QUESTION_MARK: site\/why\?.html/),
  ]);
});

test.each(["hello!", "why?"])(
  "a project in a folder named %s is told why it stops",
  async (name) => {
    const project = new CliProject({ [`${name}/index.html`]: "", [`${name}/package.json`]: "{}" });
    const { status, stderr } = await project.decant("build", name);
    expect([status, stderr]).toEqual([
      2,
      expect.stringContaining(`${name} has a "${name.at(-1)}"`),
    ]);
  },
);

test("two pages whose names differ only in case both work, with a warning", async () => {
  const project = new CliProject({
    "site/About.html": titled("1"),
    "site/about.html": titled("2"),
  });
  if (fs.readdirSync(project.path("site")).length < 2) return;
  const { status, stderr } = await project.decant("build");
  expect([status, stderr]).toEqual([0, expect.stringContaining("DECANT_NAMES_DIFFER_IN_CASE")]);
  expect(await titlesAt(project, ["About.html", "about.html"])).toEqual(["1", "2"]);
});

test("a word of millions of letters, and a tag with very many handlers, are built", async () => {
  const project = new CliProject({
    "site/index.html": titled("", '<script src="a.js"></script>'),
    "site/a.js": `var sign = "€", data = "${"A".repeat(6_300_000)}"; document.title = sign + data.length`,
    "site/b.html": titled("b", `<p${' onx="1"'.repeat(120_000)}`),
  });
  await project.built();
  expect(await titlesAt(project, [""])).toEqual(["€6300000"]);
});

test("a project gives the same bytes in any folder", async () => {
  const files = {
    "package.json": "{}",
    "index.html": titled(
      "",
      '<script type="module" src="a.ts"></script><script type="module">import "./c.js"</script>',
    ),
    "a.ts":
      'import { word } from "words"; import("./b.ts").then(({ b }) => (document.title = b + word));',
    "b.ts": 'import "./b.scss"; export const b: string = "b";',
    "b.scss": "p { top: 0 }",
    "c.js": 'import("./b.ts");',
  };
  const project = new CliProject({ "node_modules/words/index.js": 'exports.word = "word";' });
  const outputs = [];
  for (const folder of ["a", "z/b/c"]) {
    for (const [name, text] of Object.entries(files))
      project.write({ [`${folder}/${name}`]: text });
    await project.built(folder, "--out", `${folder}/dist`);
    outputs.push(project.texts(`${folder}/dist`));
  }
  expect(outputs[1]).toEqual(outputs[0]);
  const page = await openPage((await serve(project.path("a/dist"))).url);
  await page.waitForFunction(() => document.title === "bword");
});

test("the build says how many files it left out, and --include takes one in", async () => {
  const project = new CliProject({
    ...{ "package.json": "{}", ".git/HEAD": "", ".gitignore": "dist\ngenerated.css\nnotes/" },
    "index.html": titled("", '<link rel="stylesheet" href="generated.css">'),
    ...{ "generated.css": "", "notes/todo.txt": "", "dump.sql": "", "public/.npmrc": "" },
  });
  const { stdout } = await project.built("--out", "dist/preview");
  expect(stdout).toMatch(/^Left out: 4 files and 3 folders\. --verbose .* --include /m);
  await project.built("--out", "build", "--include", "notes", "--include", "*.sql");
  expect(Object.keys(project.texts("build")).filter((name) => !name.endsWith(".css"))).toEqual([
    ".decant-output.json",
    "dump.sql",
    "index.html",
    "notes/todo.txt",
  ]);
});

describe("the development server", () => {
  const textOf = async (url) => (await fetch(url)).text();
  async function comesToServe(url, text) {
    while (!(await textOf(url)).includes(text)) await new Promise((done) => setTimeout(done, 50));
  }

  test("outlives a file that goes between being found and being copied", async () => {
    const project = new CliProject({
      "site/index.html": titled("one", '<link rel="stylesheet" href="a.scss">'),
      "site/a.scss": "p { top: 0 }",
      "postcss.config.js": `const Once = (css) => String(css).includes(".now") &&
        require("fs").rmSync("site/note.txt", { force: true });
        module.exports = { plugins: [{ postcssPlugin: "remove", Once: (css) => void Once(css) }] };`,
    });
    const url = await project.serve();
    await comesToServe(url, "one");
    project.write({ "site/note.txt": "note", "site/a.scss": ".now { color: blue }" });
    await comesToServe(`${url}a.css`, ".now");
    project.write({ "site/index.html": titled("two") });
    await comesToServe(url, "two");
    expect((await fetch(`${url}note.txt`)).status).toBe(404);
  });

  test("reloads a page that was saved while it loaded", async () => {
    const project = new CliProject({ "site/index.html": titled("old") });
    const url = await project.serve();
    const save = async () => {
      project.write({ "site/index.html": titled("new") });
      await comesToServe(url, "new");
    };
    const before = (page) =>
      page.route("**/*.js", (route) => save().then(() => route.continue()), { times: 1 });
    const page = await openPage(url, { before });
    await page.waitForFunction(() => document.title === "new");
  });
});

test("a package's Sass may have a comment that is not UTF-8", async () => {
  const project = new CliProject({
    "index.html": "<!doctype html><link rel=stylesheet href=a.scss>",
    "a.scss": '@use "old";',
    "node_modules/old/_index.scss": Buffer.from("// © 2012\na { top: 1px }", "latin1"),
  });
  await project.built();
  expect(Object.values(project.texts("dist")).join()).toContain("a{top:1px}");
});

test("a package may have a partial and a sheet of one name, and the partial is taken", async () => {
  const project = new CliProject({
    "index.html": "<!doctype html><link rel=stylesheet href=a.scss>",
    "a.scss": '@use "old";',
    "node_modules/old/_index.scss": '@use "part";',
    "node_modules/old/_part.scss": "a { top: 1px }",
    "node_modules/old/part.scss": "a { top: 2px }",
  });
  await project.built();
  expect(Object.values(project.texts("dist")).join()).toContain("a{top:1px}");
});
