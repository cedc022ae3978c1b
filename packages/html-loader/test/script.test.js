const { execFile } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { promisify } = require("node:util");
const vm = require("node:vm");
const acorn = require("acorn");
const fc = require("fast-check");
const { NODE_MODULES } = require("../../../e2e/support");
const { analyzeScript, minifyScript, processScript, skim } = require("../dist/script");

const read = (file) => fs.readFileSync(path.join(NODE_MODULES, file), "utf8");

/** A script's syntax tree without its offsets, or nothing if it does not parse. */
function treeOf(code) {
  try {
    const tree = acorn.parse(code, { ecmaVersion: "latest" });
    return JSON.stringify(tree, (key, value) => (/^(?:start|end)$/.test(key) ? undefined : value));
  } catch {
    return undefined;
  }
}

test.each([
  ["classic", 'function hi() { return import("./b.js") }'],
  ["classic", "with (a) { b = 010 }\n<!-- c"],
  ["classic", "/(?<a>.)(?newer)/z"],
  ["module", "export {}"],
  ["module", "await a"],
  ["module", "a(import.meta.url)"],
  ["compiled", "const a = <p>it's</p>"],
  ["compiled", "let a: string"],
  ["compiled", "function f(a?: number) {}"],
  ["compiled", "export interface A {}"],
  ["compiled", 'import type { A } from "a"'],
  ["compiled", "type A = 1"],
  ["compiled", "enum A {}"],
  ["compiled", "a = b as C"],
  ["compiled", "a!.b"],
  ["compiled", "a = new Map<string, number>()"],
  ["compiled", "class A { private b = 1 }"],
  ["unknown", "@sealed class A {}"],
  ["unknown", "a |> b(%)"],
  ["unknown", "function ("],
  ["unknown", "f(a +)"],
  ["unknown", '{"a": 1}'],
  ["unknown", "<!DOCTYPE html>"],
])("the syntax is %s for %s", (syntax, code) => {
  expect(analyzeScript(code).syntax).toBe(syntax);
});

describe.each([
  ["parsed", analyzeScript],
  ["skimmed", skim],
])("the facts of a script that is %s", (_, factsOf) => {
  test("have its imports", () => {
    const code = `import a from "./\\x61.js"; import "b"; export * from './c.json' with { type: "json" };
      import(/* c */ \`./d.css\`, { with: { type: "css" } }); a.import("e"); // import "f"`;
    const { imports, hasComputedImport, usesImportMeta } = factsOf(code);
    expect([hasComputedImport, usesImportMeta]).toEqual([false, false]);
    expect(
      imports.map((at) => [at.specifier, code.slice(at.start, at.end), at.isDynamic, at.type]),
    ).toEqual([
      ["./a.js", "./\\x61.js", false, undefined],
      ["b", "b", false, undefined],
      ["./c.json", "./c.json", false, "json"],
      ["./d.css", "./d.css", true, "css"],
    ]);
  });

  test("tell of a computed import, of import.meta and of a source map", () => {
    expect(factsOf('import("./" + import.meta.url)\n//# sourceMappingURL=a.map')).toMatchObject({
      imports: [],
      hasComputedImport: true,
      usesImportMeta: true,
      sourceMap: { url: "a.map" },
    });
  });

  test("have its literals, and nothing of its comments", () => {
    const code = 'a("b", `c${{ d: "e" }}f`) / 2 / 3; if (a) /"[/]/.test("b") // never "keys.json"';
    expect(factsOf(code).literals.sort()).toEqual(['"[/]', "b", "c", "e", "f"]);
  });
});

test("a script that does not parse still gives its imports and literals", () => {
  const facts = analyzeScript('import A from "./a"; <A b="c.png">it\'s</A>');
  expect([facts.imports[0].specifier, facts.literals]).toEqual(["./a", ["./a", "c.png"]]);
});

test.each([
  ["a = 1\nb = 2\n++\nc", "a=1;b=2;++c"],
  ["function f() { return\n1; }", "function f(){return;1}"],
  ["{ while (a()) ; }", "{while(a());}"],
  [
    "a + +b - -c / /d/ in e, 1 .f, a-- > b, a < !--b, a < /script/",
    "a+ +b- -c/ /d/ in e,1 .f,a-- >b,a< !--b,a< /script/",
  ],
  ['"use strict"; a = "caf\\u00e9" // ©', '"use strict";a="caf\\u00e9"'],
  ["#!/bin/a\n<!-- b\nc()\n--> d", "#!/bin/a\nc()"],
  ["/*! a */ b( /* c */ ) // @license d\ne()", "/*! a */b();// @license d\ne()"],
  ["// A.js\n// (c) 2010 B\n\n// c\nd()", "// A.js\n// (c) 2010 B\nd()"],
  ["a( )\n//# sourceURL=a.js\n//# sourceMappingURL=a.map", "a()//# sourceURL=a.js\n"],
  ['a = "//b"\nrequire( "c" )\nd()', 'a="//b";\nrequire("c");d()'],
  ["a = class { b\n c }", "a=class {b;c}"],
  ["import a  from 'a'\nawait\na", "import a from'a';await a"],
  ["await\na"],
  ["let a : B"],
])("%j minifies", (code, expected = code) => {
  expect(minifyScript(code)).toBe(expected);
});

test("`await` before a line break follows how the script is run", () => {
  const results = [true, false].map((isModule) => minifyScript("await \n a", { isModule }));
  expect(results).toEqual(["await a", "await;a"]);
});

test.each([
  "(function (f) { return f.toString() })(function () { /*\n <p>a</p>\n */ })",
  "function a( b ) {\n  c // d\n}\n a.toString()",
  "var a = ( b ) => { c };\n `${ a }`",
  "'' + function ( a ) { b }",
  "var a = {};  a.b = function ( c ) {\n d }; a.b.toString()",
  "class A { b ( ) { } }\n String( A )",
])("a function's text stays as it is in %j", (code) => {
  const minified = minifyScript(`0  ;  ${code}`);
  expect(minified).toMatch(/^0;/);
  expect(vm.runInNewContext(minified)).toBe(vm.runInNewContext(code));
});

test("any script keeps its syntax tree", () => {
  const tokens =
    `a b 1 1. .5 'c' /d/ \`e\` + ++ - -- / < > ! = => . ? : , ; ; ( ) () [0] { } {} in let async
    yield if(a) else do while(a) for(;;) function*f(){ return class get static`.split(/\s+/);
  const gap = fc.constantFrom("", " ", " ", "\n", "/**/", "/*\n*/", "//\n", "/*!*/", "//!\n");
  const script = fc
    .array(fc.tuple(fc.constantFrom(...tokens), gap), { minLength: 2, maxLength: 7 })
    .map((parts) => parts.flat().join(""));
  const valid = fc
    .sample(script, { seed: 1, numRuns: 20_000 * (process.env.SCALE ?? 1) })
    .filter(treeOf);
  expect(valid.length).toBeGreaterThan(500);
  const changed = valid.filter(
    (code) => treeOf(minifyScript(code, { isModule: false })) !== treeOf(code),
  );
  expect(changed).toEqual([]);
});

test("a real script keeps its syntax tree, and skimming the result finds its literals", () => {
  const code = read("todomvc/examples/backbone/bower_components/backbone/backbone.js");
  const minified = minifyScript(code);
  expect(minified.length).toBeLessThan(code.length / 2);
  // In a page, no variable is renamed.
  expect(treeOf(minifyScript(code, { isInline: true })) === treeOf(code)).toBe(true);
  expect(skim(minified).literals.sort()).toEqual(analyzeScript(code).literals.sort());
});

describe("processScript", () => {
  const stored = new Map();
  const providePromise = (name, etag, compute) => {
    if (!stored.has(name + etag)) stored.set(name + etag, compute());
    return stored.get(name + etag);
  };
  const compilation = { getCache: () => ({ providePromise }) };

  test("caches by content and options", async () => {
    const results = [];
    for (const [code, minify] of [
      ["a( 1 )", true],
      ["a( 1 )", false],
      ["a( 2 )", true],
      ["a( 1 )", true],
    ]) {
      results.push((await processScript(compilation, code, { minify })).minified);
    }
    expect([results, stored.size]).toEqual([["a(1)", undefined, "a(2)", "a(1)"], 3]);
  });

  test("leaves a minified file alone, but not one with a long string", async () => {
    const resultOf = (code) => processScript(compilation, code, { minify: true });
    const jquery = await resultOf(read("jquery/dist/jquery.min.js"));
    expect([jquery.syntax, jquery.minified]).toEqual(["classic", undefined]);
    const data = `"${"a".repeat(50_000)}"`;
    const code = `var a = ${data};\n${"if (a) {\n  b();\n}\n".repeat(20)}`;
    expect((await resultOf(code)).minified).toBe(`var a=${data};${"if(a){b()}".repeat(20)}`);
  });

  test("uses threads for much work, and lets the process end", async () => {
    const script = `
      const { processScript } = require(${JSON.stringify(require.resolve("../dist/script"))});
      const compilation = { getCache: () => ({ providePromise: (name, etag, compute) => compute() }) };
      let threads = 0;
      process.on("worker", () => threads++);
      const padding = "// a comment\\n".repeat(50000);
      Promise.all([1, 2, 3, 4].map((n) => processScript(compilation, padding + "a( " + n + " )", { minify: true })))
        .then((all) => console.log(JSON.stringify([all.map((one) => one.minified), threads > 0])));`;
    const { stdout } = await promisify(execFile)(process.execPath, ["-e", script]);
    expect(JSON.parse(stdout)).toEqual([
      ["a(1)", "a(2)", "a(3)", "a(4)"],
      os.availableParallelism() > 1,
    ]);
  });
});
