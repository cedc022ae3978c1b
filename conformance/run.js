// `npm run conformance`: builds real sites, and compares each with its source in Chromium.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { runCleanups } = require("../e2e/support/cleanup");
const { buildFolder } = require("./harness/build");
const { compare } = require("./harness/compare");
const { WORK_FOLDER } = require("./harness/packages");
const { generated } = require("./sites/generated");
const { libraries } = require("./sites/libraries");
const { packaged } = require("./sites/packaged");
const { todomvc } = require("./sites/todomvc");

const SITES = [...todomvc, ...packaged, ...libraries, ...generated];
const MAX_TODOMVC_WEIGHT = 0.6;
const USAGE = `Usage: npm run conformance -- [name…] [--optimize | --unbuilt] [--css-import-tests <folder>]
Names: todomvc, todomvc/<app>, frameworks, toolchains, templates, firefox, long-tests, css-imports, ${SITES.slice(
  todomvc.length,
)
  .map(({ name }) => name)
  .join(", ")}`;

function readArguments() {
  const options = {
    unbuilt: { type: "boolean" },
    optimize: { type: "boolean" },
    "css-import-tests": { type: "string" },
  };
  const known = [
    "todomvc",
    "frameworks",
    "toolchains",
    "templates",
    "firefox",
    "long-tests",
    "css-imports",
    ...SITES.map(({ name }) => name),
  ];
  try {
    const { values, positionals: names } = parseArgs({ options, allowPositionals: true });
    const unknown = names.find((name) => !known.includes(name));
    const suite = values["css-import-tests"];
    if (unknown) throw new Error(`Nothing is called "${unknown}".`);
    if (names.includes("css-imports") && !suite) throw new Error("Name the suite's folder.");
    const cssSuite = suite && path.resolve(process.env.INIT_CWD ?? ".", suite);
    return { names, unbuilt: values.unbuilt, optimize: values.optimize, cssSuite };
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    return process.exit(2);
  }
}

/** With `unbuilt`, compares the source with itself, which shows that the check is steady. */
async function checkSite({ name, folder, page, use }, { unbuilt, optimize }) {
  const results = path.join(WORK_FOLDER, "results", name);
  fs.rmSync(results, { recursive: true, force: true });
  fs.mkdirSync(results, { recursive: true });
  try {
    const source = await folder();
    const build = unbuilt ? source : path.join(results, "build");
    if (!unbuilt)
      fs.writeFileSync(
        path.join(results, "build.log"),
        await buildFolder(source, build, optimize ? ["--optimize"] : []),
      );
    const screenshots = path.join(results, "page");
    return {
      name,
      ...(await compare({ source, build, page, use, screenshots, isLossy: optimize })),
    };
  } catch (error) {
    return { name, problems: [error.message.trim()] };
  } finally {
    await runCleanups("test");
  }
}

function checkCssImports(suite) {
  const runner = path.join(__dirname, "css-imports/run.js");
  const { status } = spawnSync(process.execPath, [runner, suite], { stdio: "inherit" });
  return { name: "css-imports", problems: status === 0 ? [] : ["see the cases above"] };
}

function checkWeight(results) {
  const weights = results.flatMap(({ weight }) => weight ?? []).sort((a, b) => a - b);
  const middle = (weights.length - 1) / 2;
  const weight = (weights[Math.floor(middle)] + weights[Math.ceil(middle)]) / 2;
  const problems = weight <= MAX_TODOMVC_WEIGHT ? [] : [`it is above ${MAX_TODOMVC_WEIGHT}`];
  return { name: "median weight of todomvc", weight, problems };
}

async function main() {
  const { names, unbuilt, optimize, cssSuite } = readArguments();
  const isChosen = (name) =>
    names.length === 0 || names.includes(name) || names.includes(name.split("/")[0]);
  const results = [];
  const report = (result) => {
    const { name, problems, weight } = result;
    const verdict = problems.length === 0 ? "ok  " : "FAIL";
    console.log(`${verdict} ${name.padEnd(40)} ${weight?.toFixed(2) ?? ""}`.trimEnd());
    for (const problem of problems) console.log(problem.replace(/^/gm, "       "));
    results.push(result);
  };

  console.log("The number is a page's gzipped weight, as a share of its source's.");
  for (const site of SITES.filter(({ name }) => isChosen(name))) {
    report(await checkSite(site, { unbuilt, optimize }));
  }
  const isPlain = !unbuilt && !optimize;
  if (isPlain && isChosen("frameworks")) {
    const checkFrameworks = require("./frameworks");
    for await (const result of checkFrameworks(path.join(WORK_FOLDER, "frameworks")))
      report(result);
  }
  await runCleanups("file");
  if (isPlain) {
    if (isChosen("todomvc")) report(checkWeight(results.slice(0, todomvc.length)));
    if (isChosen("toolchains")) {
      const checkToolchains = require("./toolchains");
      for (const result of await checkToolchains(path.join(WORK_FOLDER, "toolchains")))
        report(result);
    }
    if (isChosen("templates")) for (const result of await require("./templates")()) report(result);
    if (isChosen("firefox")) report(require("./firefox")());
    if (isChosen("long-tests")) report(require("./long-tests").runLongTests());
    if (cssSuite && isChosen("css-imports")) report(checkCssImports(cssSuite));
  }

  const failed = results.filter(({ problems }) => problems.length > 0).length;
  console.log(`\n${results.length - failed} passed, ${failed} failed`);
  if (failed > 0) console.log(`Builds, logs and screenshots are in ${WORK_FOLDER}/results.`);
  process.exitCode = failed > 0 ? 1 : 0;
}

main();
