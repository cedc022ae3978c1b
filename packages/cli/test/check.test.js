const fs = require("node:fs");
const { readTree } = require("../../../e2e/support");
const { findChromium } = require("../../../scripts/chromium");
const { CliProject } = require("./run-decant");

jest.setTimeout(180_000);

const HEAD = '<!doctype html><meta charset="utf-8">';
const SITE = {
  "index.html": `${HEAD}<link rel="stylesheet" href="/site.css"><p>12 euros <a href="/docs/">Docs</a>`,
  "docs/index.html": `${HEAD}<h1>Docs</h1>`,
  "site.css": "p { color: green }",
};

const check = (project, ...parameters) =>
  project.decant("check", "--browser", findChromium(), ...parameters);

function edit(project, name, from, to) {
  project.write({ [name]: fs.readFileSync(project.path(name), "utf8").replace(from, to) });
}

test("a build passes under --site-url, and the check changes no file", async () => {
  const project = new CliProject(SITE);
  const siteUrl = ["--site-url", "https://example.com/repo/"];
  await project.built(...siteUrl);
  const before = readTree(project.root);
  const { status, stdout } = await check(project, ...siteUrl);
  expect([status, stdout]).toEqual([0, expect.stringContaining("No difference in 2 pages")]);
  expect(stdout).toMatch(/^docs\/index\.html +\d+ B +\d+ B +\d+ ms +\d+ ms$/m);
  expect(readTree(project.root)).toEqual(before);
});

test("--json prints only the result, and a report in the project is never published", async () => {
  const project = new CliProject(SITE);
  await project.built();
  edit(project, "dist/index.html", "12", "13");
  const { status, stdout } = await check(
    project,
    "--json",
    "--report",
    "report",
    "--pages",
    "index.html",
  );
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    ok: false,
    pages: [
      { page: "index.html", findings: [{ kind: "text", selector: "p", file: "index.html" }] },
    ],
  });
  expect(project.texts("report")["index.html"]).toContain("13 euros");
  await project.built("--overwrite");
  expect(Object.keys(project.texts("dist"))).not.toContain("report/index.html");
});

test("a source that needs compiling is compared with a build that only compiles", async () => {
  const project = new CliProject({
    "src/index.html": `${HEAD}<link rel="stylesheet" href="a.scss"><include src="nav.html"></include>
      <script type="module" src="a.ts"></script>`,
    "src/nav.html": "<nav>Home</nav>",
    "src/a.scss": "$ink: #123456; nav { color: $ink }",
    "src/a.ts": 'const word: string = "Typed"; document.body.append(word);',
  });
  await project.built();
  expect(await check(project)).toMatchObject({ status: 0 });
  edit(project, "src/a.scss", "#123456", "#123457");
  const { status, stdout } = await check(project);
  expect([status, stdout]).toEqual([
    1,
    expect.stringContaining("nav: its color was rgb(18, 52, 87)"),
  ]);
});

test.each([
  [["--out", "gone"], 1, 'Run "decant build" first'],
  [["--browser", "./no-browser"], 1, "Install Chrome, Chromium or Edge"],
  [["--out", "."], 2, "is the source itself"],
  [["--pages", "blog/**"], 2, "matches no page"],
  [["--report", "dist/report"], 2, "cannot go into the output"],
  [["--report", "docs"], 2, "among the site's files"],
  [["--port", "80"], 2, "--port"],
])("%j ends with %i, and says why in JSON too", async (parameters, code, words) => {
  const project = new CliProject({ ...SITE, "dist/.decant-output.json": "{}" });
  const { status, stdout, stderr } = await project.decant("check", "--json", ...parameters);
  expect([status, stderr]).toEqual([code, expect.stringContaining(words)]);
  expect(JSON.parse(stdout)).toEqual({ ok: false, error: expect.any(String) });
});
