// Each check of `npm run lint` runs here on a small tree that breaks its rules.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { stripVTControlCharacters } = require("node:util");
const { NODE_MODULES, Project } = require("./support");

const ROOT = path.dirname(NODE_MODULES);

/** Runs a tool in a project that has `files` and the repository's own config for that tool. */
function runTool(command, config, files) {
  const project = new Project({ ...files, [config]: fs.readFileSync(path.join(ROOT, config)) });
  fs.symlinkSync(NODE_MODULES, project.path("node_modules"), "junction");
  const [tool, ...parameters] = command.split(" ");
  const options = { cwd: project.root, encoding: "utf8" };
  const { status, stdout } = spawnSync(path.join(NODE_MODULES, ".bin", tool), parameters, options);
  // Some tools colour their output wherever `CI` is set.
  return { status, stdout: stripVTControlCharacters(stdout) };
}

const html = (name) => `packages/html-loader/src/${name}.ts`;
const css = (name) => `packages/css-extract-plugin/src/${name}.ts`;

const PHASES = [
  ...["resolve", "analyze", "discover", "scan", "minify", "mirror", "entries", "assets"],
  ...["browser-semantics", "name", "render", "optimize", "emit", "dev"],
];

/** An importer, what it imports, and the rule that refuses that, if one does. */
const IMPORTS = [
  [css("one"), css("other"), "no-circles"],
  [css("other"), css("one")],
  [css("a"), html("b"), "packages-import-only-core"],
  ["packages/core/src/a.ts", css("b"), "packages-import-only-core"],
  [css("c"), "packages/core/src/b.ts"],
  ["packages/cli/src/a.ts", css("b")],
  [html("script/a"), html("html/b"), "room-script"],
  [html("html/a"), html("policy/b"), "room-html"],
  [html("policy/a"), html("minify/b"), "room-policy"],
  [html("minify/a"), html("loader/b"), "room-minify"],
  [html("loader/a"), html("site/resolve/b"), "room-loader"],
  [html("loader/c"), html("site/b"), "room-loader"],
  [html("html/c"), html("script/b")],
  [html("site/analyze/c"), html("loader/b")],
  ...PHASES.map((phase, index) => [
    html(`site/${phase}/a`),
    html(`site/${PHASES[index + 1] ? `${PHASES[index + 1]}/b` : "steps"}`),
    `phase-${phase}`,
  ]),
  [html("site/render/c"), html("site/name/b")],
  [html("site/resolve/c"), html("site/b")],
  [html("site/plugin"), html("site/dev/b")],
  [html("site/a"), html("site/name/b"), "only-plugin-wires-phases"],
  [html("a"), html("site/misc/b"), "unlisted-phase"],
  [css("render/a"), css("plugin/b"), "css-render-stands-alone"],
  [css("render/c"), css("loader/b"), "css-render-stands-alone"],
  [css("plugin/a"), css("render/b")],
];

test("each import rule refuses what it should, even an import of a type, and no more", () => {
  const files = Object.fromEntries(IMPORTS.map(([, to]) => [to, "export type B = 1;"]));
  for (const [from, to] of IMPORTS) {
    const request = `./${path.posix.relative(path.dirname(from), to).slice(0, -".ts".length)}`;
    files[from] = `import type { B } from "${request}"; export type { B };`;
  }
  files[css("by-name")] = 'require("@decant/html-loader");';
  const { status, stdout } = runTool("depcruise packages", ".dependency-cruiser.js", files);
  const refused = IMPORTS.filter(([, , rule]) => rule).map(([from, , rule]) => `${rule}: ${from}`);
  refused.push(`packages-import-only-core: ${css("by-name")}`);
  expect(stdout.match(/(?<=error )\S+: \S+/g).sort()).toEqual(refused.sort());
  expect(status).not.toBe(0);

  const rules = require("../.dependency-cruiser").forbidden.map(({ name }) => name);
  expect(new Set(IMPORTS.flatMap(([, , rule]) => rule ?? []))).toEqual(new Set(rules));
});

test("knip refuses unused files, exports and dependencies", () => {
  const devDependencies = { "used-loader": "1", "unused-loader": "1" };
  const workspaces = ["packages/*", "e2e"];
  const { status, stdout } = runTool("knip --no-config-hints", "knip.config.js", {
    "package.json": JSON.stringify({
      workspaces,
      dependencies: { tinyglobby: "1" },
      devDependencies,
    }),
    "e2e/package.json": JSON.stringify({ name: "e2e", devDependencies: {} }),
    "e2e/a.test.js": 'console.log({ use: "used-loader" });',
    "packages/a/package.json": JSON.stringify({ name: "a", dependencies: { "unused-lib": "1" } }),
    "packages/a/src/index.ts": `const { used } = require("./lazy") as typeof import("./lazy");
      export const api = used;`,
    "packages/a/src/lazy.ts": "export const used = 1, unusedValue = 2; export type UnusedType = 3;",
    "packages/a/src/unused-file.ts": "",
  });
  const reported = stdout.match(/^(?!Unused )\S+/gm).map((name) => path.basename(name));
  expect(reported.sort()).toEqual([
    "UnusedType",
    "unused-file.ts",
    "unused-lib",
    "unused-loader",
    "unusedValue",
  ]);
  expect(status).not.toBe(0);
});

test("ESLint refuses an assignment in a condition, in extra parentheses too", () => {
  const { stdout } = runTool("eslint a.ts", "eslint.config.js", {
    "a.ts": "export let line;\nwhile ((line = prompt())) alert(line);\n",
  });
  expect(stdout).toMatch(/2:\d+ +error .* no-cond-assign/);
});

test("ESLint refuses a regular expression that takes more than linear time", () => {
  const { stdout } = runTool("eslint packages", "eslint.config.js", {
    "packages/a/src/a.ts": String.raw`export const slow = [/^\s*a?\s*$/, /[^/]*$/];`,
  });
  expect(stdout).toMatch(/no-super-linear-backtracking[^]*no-super-linear-move/);
});

test("ESLint refuses a tap in site/ that is not in the table of steps", () => {
  const code = "export const run = (hook: { tap(): void }): void => hook.tap();";
  const { stdout } = runTool("eslint packages", "eslint.config.js", {
    [html("site/steps")]: code,
    [html("site/emit/a")]: code,
  });
  expect(stdout.match(/\w+\.ts$|no-restricted-syntax/gm)).toEqual(["a.ts", "no-restricted-syntax"]);
});
