// Finds files, exports and dependencies that nothing uses. https://knip.dev/reference/configuration
const fs = require("node:fs");
const { globSync } = require("tinyglobby");

const read = (file) => fs.readFileSync(file, "utf8");
const manifestOf = (folder) => JSON.parse(read(`${folder}/package.json`));

const TEST_CODE = [
  "{bench,conformance,e2e,examples}/**/*.{js,css,scss,html}",
  "packages/*/test/**/*.js",
  "docs/**/*.md",
  "jest.config.js",
];
const testCode = globSync(TEST_CODE, { ignore: ["**/{dist,node_modules}/**"] })
  .map(read)
  .join("\n");

/**
 * Tests name loaders, commands and real sites in strings, as in `use: "sass-loader"`, which knip
 * does not take for imports. A development dependency counts as used while some string names it.
 */
function namedInTests(folder) {
  return Object.keys(manifestOf(folder).devDependencies).filter((name) =>
    new RegExp(`["'\`!/~]${name}["'\`!/?$]`).test(testCode),
  );
}

/** npm links the workspaces into the root's node_modules, so tests need not list them. */
const WORKSPACES = /^@decant\//;

/** Loaders are entries too: they are loaded by path. */
const PACKAGE = {
  entry: ["src/index.ts", "src/**/{loader,*-loader}.ts", "test/**/*.test.js"],
  project: ["src/**/*.ts", "{scripts,test}/**/*.js"],
};

module.exports = {
  compilers: {
    // knip does not see which names are taken from a file that is loaded on first use.
    // So both ways of loading one are shown to it as imports.
    ts: (code) =>
      code
        .replace(/require\("[^"]*"\) as\s+typeof (?=import\()/g, "await ")
        .replace(/const (\w+) = lazy<typeof import\(("[^"]*")\)>[^;]*/g, "import * as $1 from $2"),
  },
  // A type in the signature of an exported function is part of that function's interface.
  ignoreExportsUsedInFile: { interface: true, type: true },
  // webpack calls a loader's default export.
  ignoreIssues: {
    "packages/core/src/**/*-loader.ts": ["exports"],
    // All its exports go into the page, as text.
    "packages/check/src/in-page/read-elements.ts": ["exports"],
  },
  workspaces: {
    ".": {
      entry: [
        "{.ci,scripts}/*.js",
        "conformance/{**/run,css-order,templates/index}.js",
        "examples/**/*.js",
        // The benchmark runs these in processes of their own.
        "bench/{run,build,config,profiler,serve}.js",
      ],
      project: ["{.ci,bench,conformance,scripts}/**/*.js", "!conformance/pages/**"],
      // A recipe extends the reader's own config.
      ignoreUnresolved: ["./webpack.config"],
      ignoreDependencies: [
        // The packages' own, repeated for installs from git. e2e/manifests.test.js compares them.
        ...Object.keys(manifestOf(".").dependencies),
        ...namedInTests("."),
        WORKSPACES,
        // Commands: for releases, and `attw`.
        "lerna",
        "@arethetypeswrong/cli",
        // A template of create-vite imports it.
        "preact",
        // The benchmark builds one of the sites that e2e installs.
        "startbootstrap-sb-admin-2",
      ],
    },
    e2e: {
      entry: ["**/*.test.js", "support/*.js", "sequencer.js"],
      ignoreDependencies: [...namedInTests("e2e"), WORKSPACES],
    },
    "packages/*": PACKAGE,
    "packages/image-loader": { ...PACKAGE, entry: [...PACKAGE.entry, "src/worker/index.ts"] },
    // core is internal, so an export that no package imports is unused.
    "packages/core": { ...PACKAGE, includeEntryExports: true },
  },
};
