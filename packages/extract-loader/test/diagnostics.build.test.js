const { Project } = require("../../../e2e/support");
const { EXTRACT, emitted } = require("./support");

function build(files, rules) {
  return new Project(files).build({ entry: `./${Object.keys(files)[0]}`, module: { rules } });
}
const only = (text) => [expect.stringContaining(text)];

test.each([
  ['throw new Error("boom");', /DECANT_EVALUATION_FAILED: a\.txt: .*: boom/],
  ["export default document.title;", /DECANT_EVALUATION_FAILED: a\.txt: .*document is not defined/],
  ['export default { toString() { throw "late"; } };', /DECANT_EVALUATION_FAILED: a\.txt: .*late/],
  ["export default { a: 1 };", /DECANT_NO_TEXT: a\.txt: The module exports an object,/],
  ["module.exports = Object.create(null);", /DECANT_NO_TEXT: .* an object,/],
  ['export const a = "a";', /DECANT_NO_TEXT: .* no default value,/],
  ['export default () => "a";', /DECANT_NO_TEXT: .* a function,/],
  ["export default [{}];", /DECANT_NO_TEXT: .* an array,/],
  ["module.exports = null;", /DECANT_NO_TEXT: .* null,/],
  ['module.exports = "<img src=" + {} + ">";', /DECANT_NO_TEXT: .* a string with/],
])("%s", async (code, message) => {
  const output = await build({ "a.txt": code }, [emitted(/\.txt$/, [])]);
  expect(output.errors).toEqual([expect.stringMatching(message)]);
});

test("a page may itself say [object Object]", async () => {
  const output = await build({ "a.html": "[object Object]" }, [emitted(/\.html$/, "html-loader")]);
  expect(output.clean().text("a.html")).toBe("[object Object]");
});

test("a sheet that does not build is named, and its error is shown once", async () => {
  const files = { "a.css": '@import "b.css";', "b.css": "a {" };
  const { errors } = await build(files, [emitted(/\.css$/, "css-loader")]);
  expect(errors.filter((error) => error.includes("Unclosed block"))).toHaveLength(1);
  expect(errors).toContainEqual(expect.stringMatching(/FAILED: a\.css: .*b\.css did not build/));
});

describe("cycles", () => {
  const frame = (name) => `<img src="${name}.html">`;
  const pages = emitted(/\.html$/, "html-loader");

  test.each([
    ["asset modules", pages],
    ["file-loader", { test: /\.html$/, use: ["file-loader", EXTRACT, "html-loader"] }],
  ])("two pages that name each other, under %s", async (_, rule) => {
    const { errors } = await build({ "a.html": frame("b"), "b.html": frame("a") }, [rule]);
    // Under file-loader the entry is a module apart from the a.html that b.html names.
    expect(errors.filter((error) => !error.includes("b.html did not build"))).toEqual([
      expect.stringMatching(/DECANT_EXTRACTION_CYCLE: a\.html: .*a\.html -> b\.html -> a\.html/),
      expect.stringMatching(/DECANT_EXTRACTION_CYCLE: b\.html: .*b\.html -> a\.html -> b\.html/),
    ]);
  });

  test("a page that names itself", async () => {
    const { errors } = await build({ "a.html": frame("a") }, [pages]);
    expect(errors).toEqual(only("a.html -> a.html."));
  });

  test("a cycle is mended in watch mode", async () => {
    const project = new Project({ "a.html": frame("b"), "b.html": frame("a") });
    const { edit } = await project.watch({ entry: "./a.html", module: { rules: [pages] } });
    expect((await edit({ "b.html": "end" })).clean().text("b.html")).toBe("end");
  });

  test("two sheets that import each other", async () => {
    const files = { "a.css": '@import "b.css";', "b.css": '@import "a.css";' };
    const { errors } = await build(files, [emitted(/\.css$/, "css-loader")]);
    expect(errors).toEqual([expect.stringMatching(/import each other: (a|b)\.css -> (b|a)\.css/)]);
  });
});

test.each([
  [{ publicPath: 1 }, "options.publicPath should be"],
  [{ publicpath: "/" }, "unknown property 'publicpath'"],
  [{ publicPath: () => {} }, "DECANT_PUBLIC_PATH_INVALID: a.css"],
])("bad options: %j", async (options, message) => {
  const { errors } = await build({ "a.css": "" }, [
    emitted(/\.css$/, "css-loader", "a.css", options),
  ]);
  expect(errors).toEqual(only(message));
});
