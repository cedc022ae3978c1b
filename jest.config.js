const swc = ["@swc/jest", { jsc: { target: "es2022" } }];

/** `npm run conformance` sets it, for the tests that would take `npm test` past ten minutes. */
const RUNS_ALL = Boolean(process.env.ALL_TESTS);
const LONG = require("./conformance/long-tests").PATTERNS;
/** Those that lean the most on webpack's insides. */
const ALWAYS_ON_OLDEST = "{url-assets,dev-server,page-output,drop-in,chains,manifest,image-loader}";

const shared = {
  // @exodus/bytes has only ES modules. Node's `require` loads those, but jest's does not.
  transform: { "\\.ts$": swc, "/@exodus/bytes/.+\\.js$": swc },
  transformIgnorePatterns: ["/node_modules/(?!@exodus/bytes/)"],
  testEnvironment: "node",
  // In jest's sandbox, each use of a global is a slow look-up. These become local variables.
  // `Buffer`, `Number` and `String` cannot: some packages declare those names themselves.
  sandboxInjectedGlobals: [
    ...["Array", "Boolean", "Error", "JSON", "Map", "Math", "Object"],
    ...["Promise", "RegExp", "Set", "Symbol", "WeakMap", "WeakSet"],
  ],
  setupFilesAfterEnv: ["<rootDir>/e2e/support/jest-setup.js"],
  modulePathIgnorePatterns: ["<rootDir>/.tmp/"],
};

module.exports = {
  testTimeout: 60_000,
  maxWorkers: "100%",
  workerIdleMemoryLimit: "1.5GB",
  // A worker holds up to that much, and freeing it can take longer than the default of 500 ms.
  // jest would then report a worker that "failed to exit", though nothing was left open.
  workerGracefulExitTimeout: 10_000,
  testSequencer: "<rootDir>/e2e/sequencer.js",
  projects: [
    {
      ...shared,
      displayName: "latest",
      testPathIgnorePatterns: ["/node_modules/", ...(RUNS_ALL ? [] : LONG)],
      testMatch: ["<rootDir>/{packages/*/test,e2e}/**/*.test.js"],
    },
    {
      // The fixture builds once more, on the oldest webpack of the peer range.
      ...shared,
      displayName: "5.76",
      testMatch: [
        `<rootDir>/{packages/*/test,e2e}/**/${RUNS_ALL ? "*" : ALWAYS_ON_OLDEST}.build.test.js`,
      ],
      moduleNameMapper: { "^webpack(/.*)?$": "webpack-5.76$1" },
    },
  ],
};
