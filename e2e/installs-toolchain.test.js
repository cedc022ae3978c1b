// Follows "Inside a toolchain" of docs/installing.md, in a project that already has a lockfile.
const fs = require("node:fs");
const { Consumer, packAll } = require("./installs/consumer");
const { copiesIn, DECANT_COPY, prepareReplacement } = require("./installs/recipes");
const { serveRegistry } = require("./installs/registry");
const { Project } = require("./support");

jest.setTimeout(300_000);

const PLUGIN = "mini-css-extract-plugin";

/** The packages of the registry. Each toolchain exports the plugin class that it gets. */
const PACKAGES = [
  { name: PLUGIN, version: "1.6.2" },
  { name: PLUGIN, version: "2.4.0" },
  { name: PLUGIN, version: "2.99.0" },
  { name: "pinned", dependencies: { [PLUGIN]: "2.4.0" } },
  { name: "peer", peerDependencies: { [PLUGIN]: "^2" } },
  { name: "indirect", dependencies: { preset: "1" } },
  { name: "preset", dependencies: { [PLUGIN]: "^1.6.0" } },
  // It stands in for webpack, which these tests do not run and which is slow to install.
  { name: "webpack", version: "5.999.0" },
];
const TOOLCHAINS = ["pinned", "peer", "indirect"];

function publish({ name, version = "1.0.0", dependencies, peerDependencies }) {
  const [needed] = Object.keys({ ...dependencies, ...peerDependencies });
  return new Project({
    "package.json": JSON.stringify({ name, version, dependencies, peerDependencies }),
    "index.js": `module.exports = ${needed ? `require("${needed}")` : "class Original {}"};`,
  }).root;
}

/** The class name of the plugin that each toolchain gets, and whether it is Decant's. */
async function pluginsIn(project) {
  const script = `JSON.stringify(${JSON.stringify(TOOLCHAINS)}.map(require).map((Plugin) =>
    [new Plugin().constructor.name, "loader" in Plugin]))`;
  return JSON.parse(await project.run(process.execPath, "--print", script));
}

const vendor = new Consumer();
beforeAll(() => packAll(vendor));

test.each([
  ["npm", "npm ls", "npm ci"],
  ["pnpm", "pnpm ls --depth Infinity", "pnpm install --frozen-lockfile"],
])("the recipe for %s replaces every copy, for a clone too", async (client, list, cleanInstall) => {
  const devDependencies = Object.fromEntries(TOOLCHAINS.map((name) => [name, "1"]));
  const project = new Consumer({ "package.json": JSON.stringify({ devDependencies }) });
  project.env.npm_config_registry = await serveRegistry(PACKAGES.map(publish));
  project.env.npm_config_strict_peer_dependencies = "true";
  await project.shell(`${client} install`);
  expect(await pluginsIn(project)).toEqual(TOOLCHAINS.map(() => ["Original", false]));

  fs.cpSync(vendor.path("vendor"), project.path("vendor"), { recursive: true });
  await project.shell(prepareReplacement(project.root, client, TOOLCHAINS));
  const replaced = TOOLCHAINS.map(() => ["MiniCssExtractPlugin", true]);
  expect(await pluginsIn(project)).toEqual(replaced);
  expect(copiesIn(await project.shell(`${list} ${PLUGIN}`))).toEqual([DECANT_COPY]);

  const clone = new Consumer();
  clone.env = project.env;
  fs.rmSync(project.path("node_modules"), { recursive: true });
  fs.cpSync(project.root, clone.root, { recursive: true });
  fs.rmSync(project.root, { recursive: true });
  await clone.shell(cleanInstall);
  expect(await pluginsIn(clone)).toEqual(replaced);
});

test("under its own name, the class keeps its own name", () => {
  expect(require("@decant/css-extract-plugin").name).toBe("CssExtractPlugin");
});
