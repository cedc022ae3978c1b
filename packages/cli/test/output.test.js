const fs = require("node:fs");
const path = require("node:path");
const { planChanges, publish } = require("../dist/output/publish");
const { withStagingFolder } = require("../dist/output/staging");
const { CliProject } = require("./run-decant");

/** Takes `files` for the result of a build, and moves them into out/ unless something objects. */
function deliver(project, files) {
  const out = project.path("out");
  return withStagingFolder(out, async (staging) => {
    const folder = path.relative(project.root, staging);
    for (const [name, text] of Object.entries(files))
      project.write({ [`${folder}/${name}`]: text });
    const changes = planChanges(staging, out);
    if (changes.obstacles.length + changes.overwritten.length === 0) publish(staging, out, changes);
    return changes;
  });
}

function published(project) {
  const files = project.texts("out");
  delete files[".decant-output.json"];
  return files;
}

test("an earlier build's files go, but not one that somebody added or edited", async () => {
  const project = new CliProject({ "out/CNAME": "mine" });
  await deliver(project, { "a.html": "1", "old/a.js": "1", "edited.txt": "1", "kept/a.js": "1" });
  project.write({ "out/edited.txt": "2", "out/kept/notes.txt": "mine" });
  await deliver(project, { "a.html": "2" });
  expect(published(project)).toEqual({
    CNAME: "mine",
    "a.html": "2",
    "edited.txt": "2",
    "kept/notes.txt": "mine",
  });
  expect(fs.existsSync(project.path("out/old"))).toBe(false);
});

test("a file may become a folder, and a folder a file", async () => {
  const project = new CliProject();
  await deliver(project, { a: "1", "b/c/d": "1" });
  await deliver(project, { "a/b": "2", b: "2" });
  expect(published(project)).toEqual({ "a/b": "2", b: "2" });
});

test("other people's files, folders and links are reported, and nothing is written", async () => {
  const before = { "a.html": "mine", b: "mine", "c/d": "mine", "same.txt": "1" };
  const project = new CliProject({ "elsewhere/keep": "" });
  for (const [name, text] of Object.entries(before)) project.write({ [`out/${name}`]: text });
  fs.symlinkSync(project.path("elsewhere"), project.path("out/link"), "junction");
  const build = { "a.html": "1", "b/a": "1", c: "1", "link/a": "1", "same.txt": "1" };
  const { overwritten, obstacles } = await deliver(project, build);
  expect([overwritten, obstacles.sort()]).toEqual([["a.html"], ["b", "c", "link"]]);
  expect(project.texts("elsewhere")).toEqual({ keep: "" });
  expect(published(project)).toMatchObject(before);
});

test("the record gives no name away, and a damaged one deletes nothing", async () => {
  const project = new CliProject();
  await deliver(project, { "unlisted.html": "1" });
  expect(project.texts("out")[".decant-output.json"]).not.toContain("unlisted");
  project.write({ "out/.decant-output.json": '{"version":1' });
  await deliver(project, { "a.html": "1" });
  expect(Object.keys(published(project))).toEqual(["a.html", "unlisted.html"]);
});

test("a first build that fails leaves no folder behind", async () => {
  const project = new CliProject();
  const failure = withStagingFolder(project.path("a/b/out"), () =>
    Promise.reject(new Error("full")),
  );
  await expect(failure).rejects.toThrow("full");
  expect(fs.readdirSync(project.root)).toEqual([]);
});
