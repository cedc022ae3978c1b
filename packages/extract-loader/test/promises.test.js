const { execFile } = require("node:child_process");
const { promisify } = require("node:util");
const { Project } = require("../../../e2e/support");
const { RspackProject } = require("./rspack-project");
const { EXTRACT, emitted } = require("./support");

const NEVER = "new Promise(() => {})";
const config = { entry: "./a.txt", module: { rules: [emitted(/\.txt$/, [])] } };
const stuck = [expect.stringMatching(/DECANT_EVALUATION_STUCK: a\.txt: /)];

describe.each([
  ["webpack", Project],
  ["Rspack", RspackProject],
])("on %s", (_, Kind) => {
  const build = (code) => new Kind({ "a.txt": code }).build(config);

  test.each([
    'export default Promise.resolve("text");',
    'export default Promise.resolve({ toString: () => "text" });',
    'export default { then: (resolve) => resolve("text") };',
    // It outlasts the first look for modules that never finish.
    'export default new Promise((resolve) => setTimeout(resolve, 900, "text"));',
  ])("%s", async (code) => {
    expect((await build(code)).clean().text("a.txt")).toBe("text");
  });

  test.each([
    ['export default Promise.reject(new Error("boom"));', /DECANT_EVALUATION_FAILED: a\.txt.*boom/],
    [`export default await ${NEVER};`, /DECANT_EVALUATION_FAILED: a\.txt: /],
    ["export default Promise.resolve(1);", /DECANT_NO_TEXT: a\.txt.* a number,/],
    [`export default ${NEVER};`, /DECANT_EVALUATION_STUCK: a\.txt/],
  ])("%s", async (code, message) => {
    expect((await build(code)).errors).toEqual([expect.stringMatching(message)]);
  });
});

test("a top-level await is refused by the name of its file", async () => {
  const project = new Project({
    "a.txt": 'import "./part.js";',
    "part.js": `await ${NEVER}; export {};`,
  });
  expect((await project.build(config)).errors).toEqual([
    expect.stringMatching(/DECANT_EVALUATION_FAILED: a\.txt: .*part\.js has a top-level `await`/),
  ]);
});

test("in watch mode, a module that never finishes is named, and can be mended", async () => {
  const project = new Project({
    "a.txt": 'export { default } from "./part.js";',
    "part.js": `export default ${NEVER};`,
  });
  const { first, edit } = await project.watch(config);
  expect(first.errors).toEqual(stuck);
  expect((await edit({ "part.js": 'export default "text";' })).clean().text("a.txt")).toBe("text");
  expect((await edit({ "a.txt": `module.exports = ${NEVER};` })).errors).toEqual(stuck);
});

test("a promise that is kept but never settled fails the build before Node exits", async () => {
  const project = new Project({ "a.txt": `export default globalThis.kept = ${NEVER};` });
  const rules = [{ type: "asset/resource", resource: project.path("a.txt"), use: EXTRACT }];
  const script = `require("webpack")(${JSON.stringify(project.config({ ...config, module: { rules } }))},
    (error, stats) => console.log(stats.compilation.errors.join()))`;
  const { stdout } = await promisify(execFile)(process.execPath, ["-e", script]);
  expect([stdout]).toEqual(stuck);
});

test("a module that takes long is named in the log, and still builds", async () => {
  const project = new Project({ "a.txt": "export default globalThis.gate;" });
  const compiler = project.compiler(config);
  // Modules run in Node's own context, not in that of the test.
  const global = require("node:vm").runInThisContext("globalThis");
  global.gate = new Promise((resolve) => {
    compiler.hooks.infrastructureLog.tap("test", (_, type, [message]) => {
      if (type === "warn") resolve(message);
      return true;
    });
  });
  let now = Date.now();
  const clock = jest.spyOn(Date, "now").mockImplementation(() => (now += 10_000));
  const stats = await promisify(compiler.run.bind(compiler))();
  clock.mockRestore();
  expect(stats.hasErrors()).toBe(false);
  expect(await global.gate).toMatch(/^DECANT_EVALUATION_SLOW: a\.txt: /);
  delete global.gate;
});
