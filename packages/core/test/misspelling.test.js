const { schema } = require("../../html-loader/src/loader/options/schema");
const { validateOptions } = require("../src/options/options");

test.each([
  [{ minify: true }, "minimize"],
  [{ minimise: true }, "minimize"],
  [{ esmodule: false }, "esModule"],
  [{ include: true }, "includes"],
  [{ soruces: false }, "sources"],
  [{ sources: { urlfilter() {} } }, "sources.urlFilter"],
  [{ sources: { list: ["...", { atribute: "a" }] } }, "sources.list.1.attribute"],
])("%j is answered with %s alone", (options, meant) => {
  expect(() => validateOptions(schema, options, "Name")).toThrow(
    new RegExp(`^DECANT_OPTION_UNKNOWN: .*\n\nDid you mean \`${meant}\`\\?$`),
  );
});

test.each([{ unheardOf: true }, { esModule: "yes" }])("%j gets schema-utils' error", (options) => {
  expect(() => validateOptions(schema, options, "Name")).toThrow("Invalid options object");
});
