// Fetches packages from npm, once, into a folder that git and the workspaces ignore.
const { execFile } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { promisify } = require("node:util");
const tar = require("tar");

const WORK_FOLDER = path.resolve(__dirname, "../../.tmp/conformance");

const npm = (cwd, ...parameters) =>
  promisify(execFile)("npm", [...parameters, "--ignore-scripts", "--loglevel=error"], {
    cwd,
    shell: process.platform === "win32",
  });

/** Has `fill` make a folder unless it exists. An interrupted run leaves no half-filled one. */
async function folderOnce(name, fill) {
  const folder = path.join(WORK_FOLDER, name);
  if (fs.existsSync(folder)) return folder;
  const partial = `${folder}.partial`;
  fs.rmSync(partial, { recursive: true, force: true });
  fs.mkdirSync(partial, { recursive: true });
  await fill(partial);
  fs.renameSync(partial, folder);
  return folder;
}

const folderName = (spec) => spec.replace("/", "+");

/** The folder with the files of `name@version`, without its dependencies. */
function unpack(spec) {
  return folderOnce(`packages/${folderName(spec)}`, async (cwd) => {
    const { stdout } = await npm(cwd, "pack", spec);
    const file = path.join(cwd, stdout.trim().split("\n").at(-1));
    await tar.extract({ file, cwd, strip: 1 });
    fs.rmSync(file);
  });
}

/** A project that has each `name@version` installed, for a tool that makes a site. */
function install(...specs) {
  return folderOnce(`tools/${specs.map(folderName).join("+")}`, async (cwd) => {
    fs.writeFileSync(path.join(cwd, "package.json"), '{ "private": true }');
    await npm(cwd, "install", ...specs, "--no-audit", "--no-fund");
  });
}

module.exports = { folderOnce, install, unpack, WORK_FOLDER };
