const { build } = require("./builds");

const CASES = {
  block: ["a{}\nb { c: d", "DECANT_CSS_UNCLOSED: block.css:2:3: Unclosed block."],
  comment: ["a{} /* b", "DECANT_CSS_UNCLOSED: comment.css:1:5: Unclosed comment."],
  statement: ["a{} @layer b", "DECANT_CSS_UNCLOSED: statement.css:1:5: Unclosed at-rule."],
  "names.module": [".a{top:0", "DECANT_CSS_UNCLOSED: names.module.css:1:3"],
  semicolon: ["a{};", "DECANT_CSS_RULE_DROPPED: semicolon.css:1:4: Unfinished rule."],
  brace: ["a{}} b{}", "DECANT_CSS_RULE_DROPPED: brace.css:1:4: Unexpected }."],
  late: ['a{} @import "gone.css";', "DECANT_CSS_IMPORT_IGNORED: late.css:1:5"],
  nested: ['@media print{@import "gone.css";}', "DECANT_CSS_IMPORT_IGNORED: nested.css:1:14"],
  malformed: ["@import gone;", "DECANT_CSS_IMPORT_IGNORED: malformed.css:1:1"],
  empty: ['@import "#a";', "DECANT_CSS_IMPORT_IGNORED: empty.css:1:1"],
};

test("what a browser closes or ignores gets one located warning", async () => {
  const files = Object.entries(CASES).map(([name, [css]]) => [`${name}.css`, css]);
  const imports = files.map(([name]) => `import "./${name}";`).join("");
  const { errors, warnings } = await build({
    ...Object.fromEntries(files),
    "index.js": `${imports} import "./fine.css";`,
    "fine.css": '@import "//h.test/a.css"',
  });
  expect(errors).toEqual([]);
  expect(warnings).toHaveLength(files.length);
  for (const [, start] of Object.values(CASES)) expect(warnings.join()).toContain(start);
});

test("after css-loader, the warning points into the source", async () => {
  const files = { "a.css": '@import "b.css";\na{b:url(b.png)};', "b.css": "", "b.png": "" };
  const { warnings } = await build(files, { behind: ["css-loader"] });
  expect(warnings).toEqual([expect.stringContaining("DECANT_CSS_RULE_DROPPED: a.css:2:16")]);
});

test.each([
  ["a URL", "file-loader"],
  ["a script", "./script-loader.js"],
])("a loader that gives %s in place of CSS is an error", async (_, loader) => {
  const files = { "a.css": "a{}", "script-loader.js": 'module.exports = () => "console.log(1)";' };
  const { errors } = await build(files, { behind: [loader] });
  expect(errors).toEqual([expect.stringContaining("DECANT_CSS_NOT_A_STYLESHEET: a.css")]);
});
