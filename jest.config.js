const shared = {
  transform: { "\\.ts$": ["@swc/jest", { jsc: { target: "es2022" } }] },
  testEnvironment: "node",
  setupFilesAfterEnv: ["<rootDir>/e2e/support/jest-setup.js"],
  modulePathIgnorePatterns: ["<rootDir>/.tmp/"],
};

module.exports = {
  testTimeout: 60_000,
  maxWorkers: "100%",
  workerIdleMemoryLimit: "1.5GB",
  projects: [
    {
      ...shared,
      displayName: "latest",
      testMatch: ["<rootDir>/{packages/*/test,e2e}/**/*.test.js"],
    },
    {
      // The fixture builds once more, on the oldest webpack of the peer range.
      ...shared,
      displayName: "5.76",
      testMatch: ["<rootDir>/{packages/*/test,e2e}/**/*.build.test.js"],
      moduleNameMapper: { "^webpack(/.*)?$": "webpack-5.76$1" },
    },
  ],
};
