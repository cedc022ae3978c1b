const fs = require("node:fs");
const path = require("node:path");
const { decantPageConfig } = require("./page-config");

let folder;

async function download() {
  const { unpack } = require("../../conformance/harness/packages");
  folder = path.join(await unpack("gentelella@4.2.0"), "dist");
}

function fileNames() {
  return fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile());
}

function* generate() {
  for (const name of fileNames()) yield [name, fs.readFileSync(path.join(folder, name))];
}

function config(job) {
  const own = decantPageConfig(job, true, { mirror: true });
  return { ...own, optimization: { minimize: true } };
}

function check(output) {
  for (const page of fileNames().filter((name) => name.endsWith(".html"))) {
    for (const tag of ["link", "script"]) output.linkedBy(page.replaceAll(path.sep, "/"), tag);
  }
}

module.exports = {
  name: "mirror",
  size: {},
  contenders: ["decant"],
  measures: ["cold"],
  rows: [{ contender: "decant", title: () => "`mirror` of gentelella 4, minified" }],
  download,
  generate,
  config,
  check,
};
