const js = require("@eslint/js");
const { defineConfig } = require("eslint/config");
const regexp = require("eslint-plugin-regexp");
const globals = require("globals");
const typescript = require("typescript-eslint");

/** Some parts of webpack that may change in any release. */
const UNDOCUMENTED = [
  "addModuleTree",
  "binary",
  "buildQueue",
  "dependencyFactories",
  "globalEntry",
  "modifiedFiles",
  "resourceResolveData",
  "ruleSet",
];

module.exports = defineConfig(
  { ignores: ["**/dist/", ".tmp/"] },
  js.configs.recommended,
  // One step a line. By default the rule allows an assignment in extra parentheses.
  { rules: { "no-cond-assign": ["error", "always"] } },
  {
    files: ["**/*.js"],
    languageOptions: { sourceType: "commonjs", globals: globals.node },
  },
  {
    // Tests hand functions to the browser, so they see its globals too.
    files: ["**/test/**/*.js", "e2e/**/*.js", "conformance/**/*.js", "bench/**/*.js"],
    languageOptions: { globals: { ...globals.jest, ...globals.browser } },
  },
  {
    files: ["examples/*/src/**/*.js"],
    languageOptions: { sourceType: "module", globals: globals.browser },
  },
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.recommended],
    rules: {
      "@typescript-eslint/consistent-type-imports": ["error", { disallowTypeAnnotations: false }],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      // A function that is memoized for each compilation may need nothing of it but its identity.
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
      // `require()` returns the loader or class itself, and its types hang on a namespace.
      "@typescript-eslint/no-namespace": ["error", { allowDeclarations: true }],
      // Heavy dependencies load on first use.
      "@typescript-eslint/no-require-imports": "off",
      "@typescript-eslint/no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              regex: "^webpack(/|$)",
              allowTypeImports: true,
              message: "Reach webpack through compiler.webpack.",
            },
          ],
        },
      ],
    },
  },
  {
    files: ["packages/*/src/**/*.ts"],
    ignores: ["packages/core/src/webpack/**"],
    rules: {
      "no-restricted-properties": [
        "error",
        ...UNDOCUMENTED.map((property) => ({
          property,
          message:
            "webpack does not document this. Wrap it in core/src/webpack, and test it there.",
        })),
      ],
    },
  },
  {
    files: ["packages/html-loader/src/site/**/*.ts"],
    ignores: ["packages/html-loader/src/site/steps.ts"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "CallExpression[callee.property.name=/^tap(?:Async|Promise)?$/]",
          message: "Every hook that the site taps has its row in site/steps.ts.",
        },
      ],
    },
  },
  {
    // These read users' files, where one slow pattern can hold a build up for hours.
    files: ["packages/*/src/**/*.ts"],
    plugins: { regexp },
    rules: {
      "regexp/no-super-linear-backtracking": ["error", { report: "potential" }],
      "regexp/no-super-linear-move": ["error", { ignorePartial: false }],
    },
  },
  {
    // The command runs webpack itself, so it has no compiler to take it from.
    files: ["packages/cli/**/*.ts"],
    rules: { "@typescript-eslint/no-restricted-imports": "off" },
  },
  {
    // This code reaches browsers untranspiled, so it keeps to ES5.
    files: ["packages/*/src/runtime/browser/*.ts"],
    rules: { "no-var": "off" },
  },
);
