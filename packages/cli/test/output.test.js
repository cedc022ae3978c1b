const fs = require("node:fs");
const path = require("node:path");
const fc = require("fast-check");
const { planChanges } = require("../dist/output/changes");
const { publish } = require("../dist/output/publish");
const { withStaging } = require("../dist/output/staging");
const { CliProject } = require("./run-decant");

/**
 * Takes `files` for the result of a build, and moves them into out/ unless something objects.
 * `around` is given the function that moves them.
 */
function deliver(project, files, { overwrites, around = (move) => move() } = {}) {
  const out = project.path("out");
  return withStaging(out, jest.fn(), async (staging) => {
    const folder = path.relative(project.root, staging.site);
    for (const [name, text] of Object.entries(files))
      project.write({ [`${folder}/${name}`]: text });
    const changes = planChanges(staging.site, out, overwrites);
    const objections = [...changes.obstacles, ...(overwrites ? [] : changes.overwritten)];
    if (objections.length === 0) around(() => publish(staging, out, changes));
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
  const failure = withStaging(project.path("a/b/out"), jest.fn(), () =>
    Promise.reject(new Error("full")),
  );
  await expect(failure).rejects.toThrow("full");
  expect(fs.readdirSync(project.root)).toEqual([]);
});

const LARGE = 5 * 2 ** 20;
const large = (lastByte) => Buffer.concat([Buffer.alloc(LARGE - 1, 1), Buffer.of(lastByte)]);

test.each([
  ["small", "built", "edited", "rebuilt"],
  ["large", large(1), large(2), large(3)],
])("an edit to a %s file stays until it may be overwritten", async (_, built, edited, rebuilt) => {
  const project = new CliProject();
  const holds = (name, content) => fs.readFileSync(project.path(name)).equals(Buffer.from(content));
  await deliver(project, { replaced: built, stale: built });
  project.write({ "out/replaced": edited, "out/stale": edited });

  expect((await deliver(project, { replaced: rebuilt })).overwritten).toEqual(["replaced"]);
  // Two builds that do not have the files must not forget that they were edited.
  for (const round of ["first", "second"]) {
    expect((await deliver(project, { round })).kept).toEqual(["replaced", "stale"]);
  }
  expect([holds("out/replaced", edited), holds("out/stale", edited)]).toEqual([true, true]);

  await deliver(project, { replaced: rebuilt }, { overwrites: true });
  expect(Object.keys(published(project))).toEqual(["replaced"]);
  expect(holds("out/replaced", rebuilt)).toBe(true);
});

test("a record of version 1 still tells its files from edited ones", async () => {
  const files = {
    "0eb547304658805a": "3d53aec2377f82b5",
    "2ef32caa6d2a8676": "a7ddec3dd03c4fe5",
    "8c01fa880d286e26": "2b653c27c4594c12",
    ab082c4a51f0809b: "a7ddec3dd03c4fe5",
    b7d0a017f2240aba: "73f79f93a4884a6f",
  };
  const project = new CliProject({
    "out/index.html": "<p>one</p>",
    "out/old.txt": "old",
    "out/edited.txt": "by hand",
    "out/big.bin": large(1),
    "out/big-edited.bin": large(2),
    "out/.decant-output.json": JSON.stringify({ version: 1, files }),
  });
  const later = new Date(Date.now() + 60_000);
  fs.utimesSync(project.path("out/big-edited.bin"), later, later);
  await deliver(project, { "index.html": "<p>two</p>" });
  const after = published(project);
  expect(Object.keys(after)).toEqual(["big-edited.bin", "edited.txt", "index.html"]);
  expect(after["index.html"]).toBe("<p>two</p>");
});

describe("a publish that is stopped at any point", () => {
  const CHANGES = ["renameSync", "linkSync", "copyFileSync", "mkdirSync", "writeFileSync"];

  /** Each file's text is the list of the files that it needs, and its own version. */
  const sites = fc
    .uniqueArray(
      fc.record({
        page: fc.constantFrom("index.html", "a.html", "docs/b.html", "docs/deep/c.html"),
        sheet: fc.constantFrom("look.css", "look.1.css", "look.2.css", "css/look.3.css"),
        image: fc.constantFrom("logo.1.svg", "logo.2.svg", "img/logo.3.svg"),
        version: fc.nat(2),
      }),
      { minLength: 1, selector: ({ page }) => page },
    )
    .map((pages) => {
      const text = (version, ...needs) => JSON.stringify({ version, needs });
      const files = pages.flatMap(({ page, sheet, image, version }) => {
        // A name with a hash always has the same content.
        const inSheet = sheet === "look.css" ? image : sheet.replace(/look(.*)css/, "dot$1svg");
        return [
          [page, text(version, sheet, image)],
          [sheet, text(0, inSheet)],
          [image, text(0)],
          [inSheet, text(0)],
        ];
      });
      return Object.fromEntries(files);
    });

  function deadUrlsIn(project) {
    const files = published(project);
    const needsOf = (name) => (name in files ? JSON.parse(files[name]).needs : []);
    const pages = Object.keys(files).filter((name) => /^[^.].*\.html$/.test(name));
    const needed = pages.flatMap(needsOf).flatMap((name) => [name, ...needsOf(name)]);
    return needed.filter((name) => !(name in files));
  }

  /** Makes the change to the disk with this `number` fail. After a kill, none follows either. */
  const stoppedAt = (number, isKilled) => (move) => {
    let count = 0;
    const spies = CHANGES.map((method) => {
      const real = fs[method];
      return jest.spyOn(fs, method).mockImplementation((...parameters) => {
        count += 1;
        if (count === number || (isKilled && count > number)) throw new Error("stopped");
        return real(...parameters);
      });
    });
    try {
      move();
    } finally {
      for (const spy of spies) spy.mockRestore();
    }
  };

  test("leaves a site that works, and the next build cleans up after it", async () => {
    let stops = 0;
    const check = async (before, next, last, number, isKilled) => {
      const project = new CliProject();
      await deliver(project, before);
      const around = stoppedAt(number, isKilled);
      const wasStopped = await deliver(project, next, { around }).then(
        () => false,
        ({ message }) => expect(message).toBe("stopped") ?? true,
      );
      stops += Number(wasStopped);
      expect(deadUrlsIn(project)).toEqual([]);
      if (!wasStopped || !isKilled) expect(published(project)).toEqual(wasStopped ? before : next);
      await deliver(project, last);
      expect(published(project)).toEqual(last);
    };
    const points = fc.integer({ min: 1, max: 30 });
    const property = fc.asyncProperty(sites, sites, sites, points, fc.boolean(), check);
    await fc.assert(property, { seed: 24, numRuns: 300 });
    expect(stops).toBeGreaterThan(150);
  }, 60_000);
});
