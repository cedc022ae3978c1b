const { Project } = require("../../../e2e/support");
const { cssConfig } = require("./builds");

const FILES = {
  "index.js": `
    import "./a.css";
    import { m } from "./m.module.css";
    self.result = [m, new URL("./own.css", import.meta.url), import("./lazy.css")];`,
  "a.css": '@import "s/b.css" print; a{}',
  "s/b.css": "b{c:url(b.png)}",
  "s/b.png": "1",
  "own.css": '@import "s/b.css";',
  "lazy.css": "lazy{}",
  "m.module.css": '@value tint from "./v.module.css"; .m{color:tint}',
  "v.module.css": "@value tint: red;",
};

const EDITS = [
  { "s/b.png": "2" },
  { "v.module.css": "@value tint: blue;" },
  { "s/b.css": "b{c:url(new.png)" },
  { "s/b.css": "b{c:url(new.png)}" },
  { "s/new.png": "3" },
  { "a.css": '@import "s/b.css" screen; a{}' },
];

const settings = (behind) => ({
  behind,
  devtool: "source-map",
  plugin: { filename: "[name].[contenthash].css" },
  output: { assetModuleFilename: "[hash][ext]", pathinfo: true },
});
const outcome = ({ errors, names, files }) =>
  errors.length > 0
    ? "fails"
    : names.map((name) => [name, String(files[name]).replaceAll('","', "\n")]);

describe.each([
  ["no loader", []],
  ["css-loader", ["css-loader"]],
])("behind %s", (_, behind) => {
  test("watch mode and the filesystem cache give the bytes of a clean build", async () => {
    const project = new Project(FILES);
    const into = (folder, cache) => {
      const config = cssConfig({ ...settings(behind), cache });
      return { ...config, output: { ...config.output, path: project.path(folder) } };
    };
    const logged = [];
    const cached = {
      ...into("cached", { type: "filesystem", cacheDirectory: project.path(".cache") }),
      infrastructureLogging: { level: "warn", console: { warn: (...words) => logged.push(words) } },
    };
    const watching = await project.watch(into("watched", true));
    await project.build(cached);
    const failures = [];
    for (const edit of EDITS) {
      const watched = outcome(await watching.edit(edit));
      const clean = outcome(await project.build(into("clean", false)));
      expect(watched).toEqual(clean);
      expect(outcome(await project.build(cached))).toEqual(clean);
      failures.push(clean === "fails");
    }
    expect(failures).toEqual([false, false, true, true, false, false]);
    // css-loader's own error cannot be stored.
    expect(logged.filter((words) => !/CssSyntaxError/.test(words))).toEqual([]);
  });

  test("two folders give the same bytes, with no absolute path", async () => {
    const config = () =>
      cssConfig({ ...settings(behind), mode: "production", optimization: { minimize: false } });
    const [one, two] = [new Project(FILES), new Project(FILES, "décant with space-")];
    const bytes = outcome((await one.build(config())).clean());
    expect(outcome(await two.build(config()))).toEqual(bytes);
    expect(JSON.stringify(bytes)).not.toContain(one.root);
  });
});
