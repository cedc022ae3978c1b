// `npm run test:quick -- <package>`: as many of one package's tests as end within a minute on two cores.
const { spawnSync } = require("node:child_process");

/** The test files of each package, as a pattern of their names. Most of the others drive Chromium. */
const QUICK = {
  check: "damages",
  "chunk-tools": ".+",
  cli: "build|code-cache|mistakes|output|plan|serve",
  core: ".+",
  "css-extract-plugin": ".+\\.build|local-names|order-conflicts|order-merge|readers",
  "extract-loader": ".+",
  "html-loader": "(?!page-output|page-reuse).+\\.build|differential|layouts|minify|scanner|script",
  "image-loader": ".+",
};

const [name, ...flags] = process.argv.slice(2);
if (!Object.hasOwn(QUICK, name)) {
  console.error(`Usage: npm run test:quick -- <${Object.keys(QUICK).join(" | ")}> [jest's flags]`);
  process.exit(2);
}
const files = `packages/${name}/test/(?:${QUICK[name]})\\.test\\.js$`;
const command = [require.resolve("jest/bin/jest"), files, ...flags, "--selectProjects", "latest"];
process.exit(spawnSync(process.execPath, command, { stdio: "inherit" }).status ?? 1);
