const { spawnSync } = require("node:child_process");
const { findChromium } = require("../scripts/chromium");
const { findFirefox } = require("../scripts/firefox");
const { Project, readTree } = require("./support");

function start(project, ...parameters) {
  return run(project, "build", ...parameters);
}

function run(project, ...parameters) {
  const script = require.resolve("../scripts/start");
  const env = { ...process.env, INIT_CWD: project.root };
  return spawnSync(process.execPath, [script, ...parameters], { env, encoding: "utf8" });
}

const SITE = {
  "site/docs/a.html": '<link rel="stylesheet" href="../a.css">',
  "site/a.css": "a{top:0}",
};

test("it builds a folder, says what it wrote, and writes nothing into the folder", () => {
  const project = new Project(SITE);
  const { status, stdout, stderr } = start(project, "site", "--out", "out", "--prune");
  expect([status, stdout]).toEqual([0, expect.stringMatching(/docs\/a\.html[^]*2 files to out/)]);
  expect(stderr).toMatch(/^Building site\nIt has no index\.html.*\n$/);
  expect(Object.keys(readTree(project.path("out")))).toContain("docs/a.html");
  expect(Object.keys(readTree(project.path("site")))).toEqual(["a.css", "docs/a.html"]);
});

test.each([
  [["site", "--out", "out", "--prune"], 1, "DECANT_FILE_NOT_FOUND: b.html:1:11"],
  [["site", "--out", "site/out"], 2, "must lie apart"],
  [["gone"], 2, "is not a folder"],
])("%j fails, and writes nothing", (parameters, code, words) => {
  const project = new Project({ ...SITE, "site/b.html": '<img src="gone.png">' });
  const { status, stderr } = start(project, ...parameters);
  expect([status, stderr]).toEqual([code, expect.stringContaining(words)]);
  expect(Object.keys(readTree(project.root))).toHaveLength(3);
});

test("without --prune, a file that no page names is published, and a dead URL only warns", () => {
  const project = new Project({
    "site/b.html": '<!doctype html><img src="gone.png">',
    "site/data.json": "[]",
  });
  const { status, stderr } = start(project, "site", "--out", "out");
  expect([status, stderr]).toEqual([0, expect.stringContaining("gone.png")]);
  expect(String(readTree(project.path("out"))["data.json"])).toBe("[]");
});

test("with no folder, it builds the example site, which is light and passes the check", () => {
  const project = new Project();
  const { status, stdout } = start(project, "--out", "out");
  expect([status, stdout]).toEqual([0, expect.stringContaining("guide/pouring.html")]);
  const [, before, after] = /afterwards\.html +([\d.]+) MB +([\d.]+) kB/.exec(stdout);
  expect(after / 1000).toBeLessThan(before / 5);
  expect(String(readTree(project.path("out"))["vessels.html"])).toContain("<footer>");
  const browser = process.env.TEST_BROWSER === "firefox" ? findFirefox() : findChromium();
  const checked = run(project, "check", "--out", "out", "--browser", browser);
  expect([checked.status, checked.stdout]).toEqual([0, expect.stringContaining("No difference")]);
});
