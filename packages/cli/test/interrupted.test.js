// Builds that are paused, killed or refused by the disk, each in a process of its own.
const fs = require("node:fs");
const { once } = require("node:events");
const { computedStyle, openPage, serve } = require("../../../e2e/support");
const { CliProject } = require("./run-decant");

jest.setTimeout(120_000);

const PAGE = '<!doctype html><link rel="stylesheet" href="/look.css"><p>Text</p>';
const SITE = { "site/index.html": PAGE, "site/docs/a.html": PAGE, "site/look.css": "p{color:red}" };
const [RED, BLUE] = ["rgb(255, 0, 0)", "rgb(0, 0, 255)"];

/** A build that sends itself `signal` when it is about to make its rename with this `number`. */
function buildUntil(project, signal, number) {
  project.write({
    "signal.js": `const fs = require("fs"), { renameSync } = fs; let count = 0;
      fs.renameSync = (...names) => {
        if (++count === ${number}) { fs.writeSync(1, "signal"); process.kill(process.pid, "${signal}"); }
        renameSync(...names);
      };`,
  });
  return project.start(["--require", "./signal.js"], "build");
}

async function printed(stream, text) {
  for (let all = ""; !all.includes(text);) all += await once(stream, "data");
}

async function colorsIn(project) {
  const { url } = await serve(project.path("dist"));
  const colorAt = async (name) => computedStyle(await openPage(url + name), "p", "color");
  return [await colorAt("index.html"), await colorAt("docs/a.html")];
}

async function builtRedAndEditedToBlue() {
  const project = new CliProject(SITE);
  await project.built();
  project.write({ "site/look.css": "p{color:blue}" });
  return project;
}

test("a second build waits for the first, and no file is lost", async () => {
  const project = await builtRedAndEditedToBlue();
  const first = buildUntil(project, "SIGSTOP", 3);
  await printed(first.stdout, "signal");
  project.write({ "site/new.txt": "new" });
  const second = project.start([], "build");
  await printed(second.stderr, `Waiting for another build, in process ${first.pid}`);
  first.kill("SIGCONT");
  expect([(await first.ended).status, (await second.ended).status]).toEqual([0, 0]);
  expect(await colorsIn(project)).toEqual([BLUE, BLUE]);
  expect(project.texts("dist")["new.txt"]).toBe("new");
});

test("a build that was paused for so long that another took over changes nothing more", async () => {
  const project = await builtRedAndEditedToBlue();
  const first = buildUntil(project, "SIGSTOP", 3);
  await printed(first.stdout, "signal");
  const [claim] = fs.readdirSync(project.path("dist/.decant-staging"));
  fs.utimesSync(project.path("dist/.decant-staging", claim), 0, 0);
  project.write({ "site/look.css": "p{color:green}" });
  await project.built();
  const published = project.texts("dist");
  first.kill("SIGCONT");
  const { status, stderr } = await first.ended;
  expect([status, stderr]).toEqual([1, expect.stringContaining("another one took over")]);
  expect(project.texts("dist")).toEqual(published);
});

test.each([
  [3, [RED, RED]],
  [5, expect.arrayContaining([RED, BLUE])],
  [7, [BLUE, BLUE]],
])("a build that is killed at step %i leaves a working site, and no lock", async (step, colors) => {
  const project = await builtRedAndEditedToBlue();
  expect((await buildUntil(project, "SIGKILL", step).ended).signal).toBe("SIGKILL");
  expect(await colorsIn(project)).toEqual(colors);
  expect((await project.built()).stderr).not.toContain("Waiting");
  await project.built("--out", "clean");
  expect(project.texts("dist")).toEqual(project.texts("clean"));
});

test("a folder that cannot be written to leaves the earlier site whole", async () => {
  const project = await builtRedAndEditedToBlue();
  const before = project.texts("dist");
  // Permissions do not hold for root, so the build gives that up once it has loaded its code.
  project.write({
    "unprivileged.js": `const fs = require("fs"), { renameSync } = fs;
      fs.renameSync = (...names) => {
        if (process.geteuid() === 0) {
          require("child_process").execSync("chown -R 1 .");
          process.seteuid(1);
        }
        renameSync(...names);
      };`,
  });
  fs.chmodSync(project.path("dist/docs"), 0o555);
  const { status, stderr } = await project.start(["-r", "./unprivileged.js"], "build").ended;
  fs.chmodSync(project.path("dist/docs"), 0o755);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/earlier one stays: EACCES/)]);
  expect(project.texts("dist")).toEqual(before);
  await project.built();
  expect(await colorsIn(project)).toEqual([BLUE, BLUE]);
});

test("a file that was edited in the output is replaced only with --overwrite", async () => {
  const project = new CliProject({ ...SITE, "site/prices.txt": "1", "site/old.txt": "1" });
  await project.built();
  project.write({ "dist/prices.txt": "mine", "site/prices.txt": "2" });
  const refused = await project.decant("build");
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining("prices.txt")]);
  expect(project.texts("dist")["prices.txt"]).toBe("mine");
  await project.built("--overwrite");
  expect(project.texts("dist")["prices.txt"]).toBe("2");

  project.write({ "dist/old.txt": "mine", "site/old.txt": null });
  const { status, stderr } = await project.decant("build");
  expect([status, stderr]).toEqual([0, expect.stringMatching(/were edited: old.txt/)]);
  expect(project.texts("dist")["old.txt"]).toBe("mine");
});
