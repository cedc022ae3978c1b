const fs = require("node:fs");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const root = require("../package.json");
const { Consumer, ROOT } = require("./installs/consumer");
const { configSource, expectBuiltSite, expectWorkingCommand, SITE } = require("./installs/site");

jest.setTimeout(600_000);

/** The working files as a fresh repository, less the tools that only tests need: those take minutes. */
async function commitWorkingFiles() {
  const tools = Object.entries(root.devDependencies).filter(([name]) =>
    /^(?:typescript|webpack|@types\/.*)$/.test(name),
  );
  const repository = new Consumer({
    "package.json": JSON.stringify({ ...root, devDependencies: Object.fromEntries(tools) }),
  });
  const filter = (file) => !["dist", "node_modules"].includes(path.basename(file));
  for (const name of [".gitignore", "tsconfig.json", "tsconfig.base.json", "packages"]) {
    fs.cpSync(path.join(ROOT, name), repository.path(name), { recursive: true, filter });
  }
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  await repository.run("git", "init");
  await repository.run("git", "add", ".");
  await repository.run("git", ...author, "commit", "--message", "Working files");
  return `git+${pathToFileURL(repository.root)}`;
}

test("from a git URL, the packages are decant/html-loader and so on, and the command runs", async () => {
  const consumer = new Consumer({ ...SITE, "webpack.config.mjs": configSource("decant/") });
  await consumer.install("npm", [await commitWorkingFiles()]);
  expectBuiltSite(await consumer.buildWith("webpack.config.mjs"));
  await expectWorkingCommand(consumer);
});
