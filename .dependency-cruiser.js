// Which source file may import which. docs/architecture.md says what each folder is for.
// e2e/lint-rules.test.js breaks each rule once, to show that it can fail.
const HTML = "^packages/html-loader/src/";
const SITE = `${HTML}site/`;
const CSS = "^packages/css-extract-plugin/src/";

/** The folders of html-loader, each of which imports only those before it. */
const ROOMS = ["script", "html", "policy", "minify", "loader", "site"];

/** The folders of its site/, in the order in which they run. */
const PHASES = [
  ...["resolve", "analyze", "discover", "scan", "minify", "mirror", "entries", "assets"],
  ...["browser-semantics", "name", "render", "optimize", "emit", "dev"],
];

const anyOf = (folders) => `(?:${folders.join("|")})/`;

function forbid(name, comment, from, to) {
  return { name, comment, severity: "error", from, to };
}

const roomRules = ROOMS.slice(0, -1).map((room, index) =>
  forbid(
    `room-${room}`,
    `The folders of html-loader depend one way: ${ROOMS.toReversed().join(" > ")}.`,
    { path: `${HTML}${room}/` },
    { path: HTML + anyOf(ROOMS.slice(index + 1)) },
  ),
);

const phaseRules = PHASES.map((phase, index) =>
  forbid(
    `phase-${phase}`,
    "A phase imports only earlier phases, and the files directly in site/ that do not wire them.",
    { path: `${SITE}${phase}/` },
    {
      path: `${SITE}(?:[^/]+/|(?:plugin|steps)\\.ts$)`,
      pathNot: SITE + anyOf(PHASES.slice(0, index + 1)),
    },
  ),
);

module.exports = {
  forbidden: [
    forbid(
      "no-circles",
      "Move what both files need into a third. Imports of types count too.",
      {},
      { circular: true },
    ),
    forbid(
      "packages-import-only-core",
      "What two packages need goes in core. Only cli may import the others.",
      { path: "^packages/([^/]+)/", pathNot: "^packages/cli/" },
      { path: "(?:^|/)(?:packages|@decant)/", pathNot: "(?:packages|@decant)/(?:$1|core)(?:/|$)" },
    ),
    ...roomRules,
    ...phaseRules,
    forbid(
      "only-plugin-wires-phases",
      "Every phase may import the files directly in site/, so only steps.ts imports a phase.",
      { path: `${SITE}[^/]+$`, pathNot: `${SITE}(?:plugin|steps)\\.ts$` },
      { path: `${SITE}(?:[^/]+/|(?:plugin|steps)\\.ts$)` },
    ),
    forbid(
      "unlisted-phase",
      "Give the new folder of site/ its place in PHASES, in .dependency-cruiser.js.",
      {},
      { path: `${SITE}[^/]+/`, pathNot: SITE + anyOf(PHASES) },
    ),
    forbid(
      "css-render-stands-alone",
      "The loader and the plugin both use render/, so it imports neither.",
      { path: `${CSS}render/` },
      { path: CSS + anyOf(["loader", "plugin"]) },
    ),
  ],
  options: {
    // Imports of types, which the compiled files no longer have.
    tsPreCompilationDeps: true,
    doNotFollow: { path: "(?:^|/)(?:node_modules|dist)/" },
    enhancedResolveOptions: { extensions: [".ts", ".d.ts", ".js", ".json"] },
  },
};
