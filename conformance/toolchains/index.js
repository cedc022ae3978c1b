// Builds an app with each toolchain twice: as it comes, and with Decant in the place of
// mini-css-extract-plugin by the recipe of docs/installing.md. The output must be the same.
// Alone: node conformance/toolchains [name…]
const fs = require("node:fs");
const path = require("node:path");
const { isDeepStrictEqual } = require("node:util");
const { copiesIn, DECANT_COPY, prepareReplacement } = require("../../e2e/installs/recipes");
const { readTree } = require("../../e2e/support/project");
const { packDecant, shell, writeProject } = require("../harness/npm-project");

const ROOT = path.resolve(__dirname, "../..");
const TOOLCHAINS = [require("./encore"), require("./laravel-mix")];

async function build(folder, { command, output }) {
  fs.rmSync(path.join(folder, output), { recursive: true, force: true });
  fs.rmSync(path.join(folder, "node_modules/.cache"), { recursive: true, force: true });
  await shell(folder, command);
  return readTree(path.join(folder, output));
}

async function installDecant(folder, toolchain) {
  await packDecant(folder);
  await shell(folder, prepareReplacement(folder, "npm", [toolchain.name]));
  const copies = copiesIn(await shell(folder, "npm ls mini-css-extract-plugin"));
  if (copies.join() !== DECANT_COPY) throw new Error(`The installed copies are ${copies}.`);
}

function isSame(name, stock, decant) {
  // A script holds each plugin's own runtime, so only its name is compared.
  if (name.endsWith(".js")) return true;
  // The keys of a manifest come in the order in which files were written.
  if (name.endsWith(".json")) return isDeepStrictEqual(JSON.parse(stock), JSON.parse(decant));
  return stock.equals(decant);
}

function differences(stock, decant) {
  const names = new Set([...Object.keys(stock), ...Object.keys(decant)]);
  if (![...names].some((name) => name.endsWith(".css"))) return ["No stylesheet was written."];
  return [...names].flatMap((name) => {
    if (!decant[name]) return `${name} is missing.`;
    if (!stock[name]) return `${name} is extra.`;
    return isSame(name, stock[name], decant[name]) ? [] : `${name} differs.`;
  });
}

async function problemsOf(toolchain, folder) {
  writeProject(folder, toolchain);
  await shell(folder, "npm install");
  const stock = await build(folder, toolchain);
  await installDecant(folder, toolchain);
  return differences(stock, await build(folder, toolchain));
}

/** Installs the toolchains under `folder`, and gives `{ name, problems }` for each. */
async function checkToolchains(folder, names = TOOLCHAINS.map(({ name }) => name)) {
  const results = [];
  for (const toolchain of TOOLCHAINS.filter(({ name }) => names.includes(name))) {
    const place = path.join(folder, path.basename(toolchain.name));
    const problems = await problemsOf(toolchain, place).catch((error) => [error.message]);
    results.push({ name: toolchain.name, problems });
  }
  return results;
}

async function main(names) {
  const folder = path.join(ROOT, ".tmp/conformance/toolchains");
  const results = await checkToolchains(folder, names.length > 0 ? names : undefined);
  for (const { name, problems } of results)
    console.log(`${name}: ${problems.join("\n") || "same"}`);
  if (results.length === 0 || results.some(({ problems }) => problems.length > 0))
    process.exitCode = 1;
}

if (require.main === module) main(process.argv.slice(2));

module.exports = checkToolchains;
