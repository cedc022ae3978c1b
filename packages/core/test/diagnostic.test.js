const path = require("node:path");
const { defineDiagnostics } = require("../src/diagnostics/diagnostic");
const { nameInContext } = require("../src/paths/name-in-context");
const { loaderOptions, validateOptions } = require("../src/options/options");
const { excerptAt, positionAt } = require("../src/text/position");

const diagnose = defineDiagnostics({
  DECANT_X: ({ name }) => ({ problem: `${name} is wrong.`, remedy: "Mend it." }),
});

test("a diagnostic has a code, a place, an excerpt and a remedy", () => {
  const error = diagnose(
    "DECANT_X",
    { name: "b" },
    { file: "a.css", text: "x\n\ta b\ny", offset: 5 },
  );
  expect(error).toMatchObject({ code: "DECANT_X", hideStack: true });
  expect(error.message).toBe(
    "DECANT_X: a.css:2:4: b is wrong.\n\n  2 |  a b\n    |    ^\n\nMend it.",
  );
});

test("the place is optional", () => {
  expect(diagnose("DECANT_X", { name: "b" }).message).toBe("DECANT_X: b is wrong.\n\nMend it.");
  expect(diagnose("DECANT_X", { name: "b" }, { file: "a" }).message).toMatch(/^DECANT_X: a: b/);
});

test.each(["\n", "\r\n", "\r"])("lines end in %j", (end) => {
  const text = ["a", "", "bc"].join(end);
  expect(positionAt(text, 0)).toEqual({ line: 1, column: 1 });
  expect(positionAt(text, text.length)).toEqual({ line: 3, column: 3 });
  expect(excerptAt(text, 0)).toBe("  1 | a\n    | ^");
});

test("the excerpt of a long line is short, with the caret in place", () => {
  const [source, caret] = excerptAt(`${"a".repeat(1e6)}X${"b".repeat(1e6)}`, 1e6).split("\n");
  expect(source.length).toBeLessThan(130);
  expect(caret.indexOf("^")).toBe(source.indexOf("X"));
});

test("files are named with forward slashes on Windows too", () => {
  expect(nameInContext("C:\\site", "C:\\site\\a b\\c.css", path.win32)).toBe("a b/c.css");
  expect(nameInContext("/site/src", "/site/c.css", path.posix)).toBe("../c.css");
});

test.each([
  ["", {}],
  [{ a: 1 }, { a: 1 }],
  ["?a=b&-c&d[]=e", { a: "b", c: false, d: ["e"] }],
  ["?{a:'b'}", { a: "b" }],
])("loader options from %j", (query, options) => {
  expect({ ...loaderOptions({ query }) }).toEqual(options);
});

test("options that cannot be read, or do not fit, are errors", () => {
  expect(() => loaderOptions({ query: "?{a:}" })).toThrow("DECANT_QUERY_INVALID");
  const schema = { type: "object", additionalProperties: false };
  expect(() => validateOptions(schema, { a: 1 }, "Name")).toThrow("unknown property 'a'");
});
