// Minifies real templates, and checks that each means to its engine what it meant before.
const fs = require("node:fs");
const path = require("node:path");
const { isDeepStrictEqual } = require("node:util");
const { globSync } = require("tinyglobby");
const { minified } = require("../../packages/html-loader/test/run-minify");
const { unpack } = require("../harness/packages");
const SETS = require("./sets");

async function checkSet({ name, spec, glob, meaningOf }) {
  const folder = await unpack(spec);
  const files = globSync(glob, { cwd: folder });
  const problems = files.length > 0 ? [] : [`${spec} has no ${glob}.`];
  for (const relative of files) {
    const file = path.join(folder, relative);
    const source = fs.readFileSync(file, "utf8").replace(/^\uFEFF/, "");
    try {
      const before = await meaningOf(source, file);
      const after = await meaningOf(await minified(source), file);
      if (!isDeepStrictEqual(after, before)) problems.push(`${relative} has changed its meaning.`);
    } catch (error) {
      problems.push(`${relative}: ${error.message}`);
    }
  }
  return { name: `templates: ${name} (${files.length})`, problems };
}

async function checkTemplates() {
  const results = [];
  for (const set of SETS) results.push(await checkSet(set));
  return results;
}

module.exports = checkTemplates;
