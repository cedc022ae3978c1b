const fs = require("node:fs");
const path = require("node:path");
const { CliProject } = require("./run-decant");

/** An install whose packages are stand-ins, so that the test has the cache to itself. */
function install() {
  const names = ["webpack", "@decant/core", "@decant/html-loader", "@decant/css-extract-plugin"];
  const project = new CliProject({
    ...Object.fromEntries(names.map((name) => [`node_modules/${name}/index.js`, ""])),
    "node_modules/webpack/index.js": 'console.log("one");',
    "run.js": 'require("./node_modules/cli/start-up").tuneForShortRun(); require("webpack");',
  });
  for (const name of ["start-up", "config"])
    fs.cpSync(path.join(__dirname, "../dist", name), project.path(`node_modules/cli/${name}`), {
      recursive: true,
    });
  const says = async (word) =>
    expect(await project.node("run.js")).toEqual({ status: 0, stdout: `${word}\n`, stderr: "" });
  return { project, says };
}

test("compiled code is dropped when its file changes, or the cache is damaged", async () => {
  const { project, says } = install();
  await says("one");
  fs.writeFileSync(project.path("node_modules/webpack/index.js"), 'console.log("two");');
  await says("two");

  const folder = project.path("node_modules/.cache/decant/code");
  const files = fs.readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name));
  const holding = files.filter(
    (file) => fs.statSync(file).isFile() && fs.readFileSync(file).includes("two"),
  );
  expect(holding).toHaveLength(1);
  fs.writeFileSync(
    holding[0],
    fs.readFileSync(holding[0], "latin1").replace("two", "bad"),
    "latin1",
  );
  await says("two");
});

test("an install that cannot be written runs without the cache", async () => {
  const { project, says } = install();
  fs.writeFileSync(project.path("node_modules/.cache"), "a file, where a folder is needed");
  await says("one");
});
