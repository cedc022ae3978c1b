const fc = require("fast-check");
const { validate } = require("schema-utils");
const { conforms } = require("../src/options/conforms");

const name = { type: "string", minLength: 1, absolutePath: false };
const item = {
  type: "object",
  required: ["a"],
  properties: { a: { type: "integer", minimum: 1 } },
};
const SCHEMA = {
  type: "object",
  additionalProperties: false,
  properties: {
    a: { anyOf: [name, { enum: [true, 0] }, { instanceof: "Function" }] },
    b: { anyOf: [{ type: "array", items: item }, { instanceof: "RegExp" }] },
    c: { type: "string", pattern: "^x" },
  },
};

test("it passes nothing that schema-utils refuses", () => {
  const leaf = fc.constantFrom(
    "",
    "x",
    "/x",
    "C:\\x",
    "x!y",
    0,
    1,
    1.5,
    true,
    false,
    null,
    undefined,
    /x/,
    () => {},
  );
  const objectOf = (value) =>
    fc.dictionary(fc.constantFrom("a", "b", "c", "d"), value, { maxKeys: 2 });
  const options = fc.oneof(
    leaf,
    objectOf(fc.oneof(leaf, fc.array(objectOf(leaf), { maxLength: 2 }))),
  );
  const passed = fc
    .sample(options, { seed: 1, numRuns: 5000 })
    .filter((one) => conforms(SCHEMA, one));
  expect(new Set(passed.map((one) => JSON.stringify(one))).size).toBeGreaterThan(5);
  for (const one of passed) expect(() => validate(SCHEMA, one)).not.toThrow();
});

test("a keyword that it does not know is left to schema-utils", () => {
  expect(conforms(SCHEMA, { c: "x" })).toBe(false);
});
