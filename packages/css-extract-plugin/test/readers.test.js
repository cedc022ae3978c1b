const fc = require("fast-check");
const { parseCssLoaderOutput } = require("../src/loader/read/css-loader-output");
const { parseCondition } = require("../src/loader/read/import-condition");
const { looksLikeJavaScript } = require("../src/loader/read/input-kind");

const RUNS = { seed: 5, numRuns: 1000 };
const LIST = "___CSS_LOADER_EXPORT___";

/** A module in css-loader's shape, around the code of one text. */
const moduleAround = (text) => `// Imports
import ___CSS_LOADER_API_IMPORT___ from "./api.js";
import ___CSS_LOADER_ICSS_IMPORT_0___, * as ___CSS_LOADER_ICSS_IMPORT_0____NAMED___ from "-!./b.css";
var ___CSS_LOADER_URL_IMPORT_0___ = new URL("a.png", import.meta.url);
var ${LIST} = ___CSS_LOADER_API_IMPORT___(___CSS_LOADER_API_SOURCEMAP_IMPORT___);
${LIST}.i(___CSS_LOADER_ICSS_IMPORT_0___, "", true);
${LIST}.push([module.id, "@import url(//h.test/);", "print", false, undefined, ""]);
var ___CSS_LOADER_URL_REPLACEMENT_0___ = ___CSS_LOADER_GET_URL_IMPORT___(___CSS_LOADER_URL_IMPORT_0___, { hash: "#x" });
// Module
${LIST}.push([module.id, ${text}, "",{"version":3}]);
// Exports
var _1 = \`a \${___CSS_LOADER_ICSS_IMPORT_0____NAMED___["b"]}\`;
export { _1 as "a-b" };
export default ${LIST};
`;

const awkward = fc
  .array(fc.constantFrom(..."\\`${}\"'\r\n +]);,é\u2028\0", "// Exports\n", '" + x + "', "\r\n"))
  .map((pieces) => pieces.join(""));

describe("the reader of css-loader's output", () => {
  test("gives the text that running the code would give", () => {
    fc.assert(
      fc.property(awkward, fc.boolean(), (css, isTemplate) => {
        const code = isTemplate ? `\`${css.replace(/[\\`$]/g, "\\$&")}\`` : JSON.stringify(css);
        expect(parseCssLoaderOutput(moduleAround(code)).css).toEqual([(0, eval)(code)]);
      }),
      RUNS,
    );
  });

  test("gives a result or nothing for damaged code, and never throws", () => {
    const whole = moduleAround("`a{b:url(${___CSS_LOADER_URL_REPLACEMENT_0___})}`");
    let refused = 0;
    fc.assert(
      fc.property(fc.nat(whole.length), fc.nat(20), awkward, (at, length, inserted) => {
        const output = parseCssLoaderOutput(
          whole.slice(0, at) + inserted + whole.slice(at + length),
        );
        if (output) expect(output.imports).toHaveLength(2);
        else refused++;
      }),
      RUNS,
    );
    expect(parseCssLoaderOutput(whole).css).toHaveLength(3);
    expect(refused).toBeGreaterThan(RUNS.numRuns / 2);
  });

  test.each(["`${run()}`", "`${other}`", '"a" + run() + "b"', String.raw`"a"]), run(["`, "`\\n`"])(
    "leaves %s to be run",
    (code) => expect(parseCssLoaderOutput(moduleAround(code))).toBeUndefined(),
  );

  test("reads one line of 10 MB", () => {
    const css = 'a{b:"\\"}'.repeat(1_250_000);
    expect(parseCssLoaderOutput(moduleAround(JSON.stringify(css))).css[0] === css).toBe(true);
  });
});

test.each([
  ["", undefined],
  ["/* c */", undefined],
  ["LAYER", { layer: "" }],
  ["layered-device", { media: "layered-device" }],
  [
    'layer(a.B)/**/supports((a:")") or (b:c)) print, (a)',
    { layer: "a.B", supports: '(a:")") or (b:c)', media: "print, (a)" },
  ],
])("the import condition %j", (text, expected) => {
  expect(parseCondition(text)).toEqual(expected);
});

test("tells JavaScript from CSS", () => {
  const scripts = [
    '/* a */ // b\nimport a from "a"',
    'import"a"',
    "export default []",
    "exports = module.exports = f()",
    "var a = 1",
    '"use strict";',
    "(function () {})()",
  ];
  const sheets = [
    "",
    "var { top: 0 }",
    "var > a {}",
    "/* export default */a{}",
    ":export{a:b}",
    "export {a:b}",
  ];
  expect(scripts.filter((text) => !looksLikeJavaScript(text))).toEqual([]);
  expect(sheets.filter(looksLikeJavaScript)).toEqual([]);
});
