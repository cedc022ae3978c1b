const fc = require("fast-check");
const Peer = require("mini-css-extract-plugin");
const { Project } = require("../../../e2e/support");
const { cssConfig, ONE_FILE, orderIn, sheetsNamed } = require("./order-support");

const NAMES = [..."abcdef"];
const some = (minLength) => fc.shuffledSubarray(NAMES, { minLength });
const RUNS = Number(process.env.RUNS ?? 4);

async function orderOf(project, config) {
  const output = await project.build(
    cssConfig({ optimization: ONE_FILE, options: { ignoreOrder: true }, ...config }),
  );
  return orderIn(output.clean().text("styles.css"));
}

test.each(
  fc
    .sample(fc.array(some(1), { minLength: 2, maxLength: 4 }), { seed: 2, numRuns: RUNS })
    .map((lists) => [lists]),
)("routes that import %j get mini-css-extract-plugin's order", async (routes) => {
  const project = new Project(sheetsNamed(NAMES));
  routes.forEach((names, index) =>
    project.write({ [`${index}.js`]: names.map((name) => `import "./${name}.css";`).join("") }),
  );
  project.write({ "index.js": routes.map((_, index) => `import("./${index}.js");`).join("") });
  expect(await orderOf(project)).toBe(await orderOf(project, { Plugin: Peer }));
});

const application = fc.record({
  index: some(NAMES.length),
  barrel: some(NAMES.length),
  imports: some(NAMES.length),
  uses: some(NAMES.length),
  sources: fc.array(fc.constantFrom("./lib", "./ui", "file"), { minLength: 6, maxLength: 6 }),
  needs: fc.array(fc.nat(9), { minLength: 6, maxLength: 6 }),
});

function filesOf({ index, barrel, imports, uses, sources, needs }) {
  const files = { ...sheetsNamed(NAMES), "lib/package.json": '{ "sideEffects": ["*.css"] }' };
  NAMES.forEach((name, at) => {
    const needed = needs[at] < at ? NAMES[needs[at]] : undefined;
    files[`lib/${name}.js`] = `${needed ? `import { ${needed} } from ".";` : ""}
      import "../${name}.css"; export const ${name} = () => alert(${needed});`;
  });
  files["lib/index.js"] = index
    .map((name, at) => `export ${at % 2 ? "*" : `{ ${name} }`} from "./${name}";`)
    .join("\n");
  files["ui.js"] = barrel.map((name) => `export { ${name} } from "./lib";`).join("\n");
  files["index.js"] = [
    ...imports.map(
      (name, at) => `import { ${name} } from "${sources[at].replace("file", `./lib/${name}`)}";`,
    ),
    ...uses.map((name) => `${name}();`),
  ].join("\n");
  return files;
}

test.each(fc.sample(application, { seed: 3, numRuns: RUNS }))(
  "application %# has in both modes the order of mini-css-extract-plugin in development",
  async (shape) => {
    const project = new Project(filesOf(shape));
    const expected = await orderOf(project, { Plugin: Peer });
    expect(await orderOf(project)).toBe(expected);
    expect(await orderOf(project, { mode: "production" })).toBe(expected);
  },
);
