const fs = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");
const fc = require("fast-check");
const { minify_sync: fullMinify } = require("terser");
const { NODE_MODULES } = require("../../../e2e/support");
const minifier = require("../dist/minify/script");

const { readsParameters } = require("../dist/policy/signs");

const read = (file) => fs.readFileSync(path.join(NODE_MODULES, file), "utf8");
const minifyScript = (code, place) =>
  minifier.minifyScript(code, {
    goal: "classic",
    keepsParameters: readsParameters(code),
    ...place,
  });
const resultOf = (code) => JSON.stringify(vm.runInNewContext(code));
const inFunction = (body) =>
  `var e = "e", outer = "outer"; (function (parameter) { ${body} })("p")`;

test.each([
  "var local = 1; return [local, e, { local: local }.local]",
  "local = 2; { var local; } return local",
  "const { key: local, ...t } = { key: 1, b: 2 }; return [local, t]",
  "let local = 1; { let local = 2; } return local",
  "let local = 0; for (const item of [1, 2]) local += item; return local",
  "var local = 1; try { throw 2 } catch (local) { local++ } return local",
  "var local = 0; local: for (;;) { local++; break local; } return local",
  "var local = 1; return [local, ((local) => local)(2), function () { var local = 3; return local }()]",
  "var local = 'a'; return { [local]: 1, get local2() { return 2 } }",
])("a variable gets a short name in: %s", (body) => {
  const minified = minifyScript(inFunction(body));
  expect(minified).not.toMatch(/(?:var|let|key:) ?local\b/);
  expect(resultOf(minified)).toBe(resultOf(inFunction(body)));
});

test.each([
  "return String(arguments.callee).match(/\\((.*?)\\)/)[1]",
  "var parameter; return parameter",
  "var local = 1; return { local }",
  "var { local = 2 } = { local: 1 }; return local",
  "var local = function () {}, other; other = () => {}; return [local.name, other.name]",
  "var [local = class {}] = []; return local.name",
  "var local; function local() { var local } return local.name",
  "var local = 1; return eval('local')",
  "var local = 1; return (() => eval('local'))()",
  "var local = 1; with ({ local: 2 }) return local",
  "var local = 1; return new (class { field = local; static { var outer } })().field + outer",
  "{ let outer = 1; } return outer",
  "switch (1) { case 1: let outer = 1; } return outer",
  "return (function (a = outer) { var outer = 1; return [a, outer] })()",
  "return (function ({ a = outer } = {}) { let outer = 1; return [a, outer] })()",
  "var local = 1; const run = (f) => Function('local', `return (${f})()`)(5); return run(() => local)",
  "var Worker, Blob; const body = (f) => `${f}`.slice(4); return Function(body(()=>{ var local = 1 }) + 'return local')()",
])("a name that a script can see stays in: %s", (body) => {
  expect(resultOf(minifyScript(inFunction(body)))).toBe(resultOf(inFunction(body)));
});

test("names at the top level stay, since other scripts share them", () => {
  const context = {};
  vm.runInNewContext(minifyScript("var shared = 1; function unused() { return 2 }"), context);
  expect([context.shared, context.unused()]).toEqual([1, 2]);
});

test("parameters keep their names in a site that injects by them", () => {
  const code = "register(function ($scope, $http) { var local = $http; return [$scope, local] })";
  const register = (inject) => /\(([^)]*)\)/.exec(inject)[1];
  const run = (place) => vm.runInNewContext(minifyScript(code, place), { register });
  expect(run({ keepsParameters: true })).toBe("$scope,$http");
  expect(run({})).not.toContain("$scope");
});

test("RequireJS still finds the calls in the text of a factory", () => {
  const code = `define(function (require) {\n  var url = "//a";\n  var b = require( "b" );\n})`;
  // As RequireJS does, it drops what looks like a comment before it searches.
  const define = (factory) => String(factory).replace(/\/\/.*/g, "");
  expect(vm.runInNewContext(minifyScript(code), { define })).toContain('require("b")');
});

test.each([
  "result = (function (f) { return f.toString() })(function () { /*\n <p>a</p>\n */ })",
  "function a( b ) {\n  c // d\n}\n result = a.toString()",
  "var a = ( b ) => { c };\n result = `${ a }`",
  "result = '' + function ( a ) { b }",
  "var a = {};  a.b = function ( c ) {\n d }; result = a.b.toString()",
  "class A { b ( ) { } }\n result = String( A )",
  "var a = class { b\n c }; result = /^class\\s/.test( Function.prototype.toString.call([a][0]) )",
])("a function's text stays as it is in %j", (code) => {
  const minified = minifyScript(`// A comment to lose.\n${code}`);
  expect(minified).not.toContain("A comment");
  const [before, after] = [code, minified].map((text) => vm.runInNewContext(`${text};result`));
  expect(after).toBe(before);
});

test.each([
  ["a = 1\nb = 2\n++\nc", "a=1,b=2,++c;"],
  ['"use strict"; a = "caf\\u00e9" // ©', '"use strict";a="caf\\xe9";'],
  ["#!/bin/a\n<!-- b\nc()\n--> d", "#!/bin/a\nc();"],
  ["/*! a */ b( /* c */ ) // @license d\ne()", "/*! a */\n// @license d\nb(),e();"],
  ["// A.js\n// (c) 2010 B\n\n// c\nd()", "// A.js\n// (c) 2010 B\nd();"],
  ["a( )\n//# sourceURL=a.js\n//# sourceMappingURL=a.map", "a();\n//# sourceURL=a.js\n"],
  ["let a : B"],
])("%j minifies", (code, expected = code) => {
  expect(minifyScript(code)).toBe(expected);
});

test("`await` before a line break follows how the script is run", () => {
  const results = ["module", "classic"].map((goal) => minifyScript("await  \n  a", { goal }));
  expect(results).toEqual(["await a;", "await,a;"]);
});

test("any script does what it did", () => {
  // Without `in`: terser drops one whose result is unused, although it could throw.
  const tokens = `a b log(a) log(b) 1 1. .5 'c' /d/ \`e\` + ++ - -- / < > ! = => . ? : , ; ; ( ) ()
    [0] { } {} let var if(a) if(!b) else return && || typeof`.split(/\s+/);
  const gap = fc.constantFrom("", " ", " ", "\n", "/**/", "/*\n*/", "//\n", "/*!*/");
  const body = fc
    .array(fc.tuple(fc.constantFrom(...tokens), gap), { minLength: 2, maxLength: 7 })
    .map((parts) => `run = function (a, b) {\n${parts.flat().join("")}\n; return [a, b] }`);
  const effectsOf = (code) => {
    const run = Function("log", `var run; ${code}; return run`);
    const calls = [];
    const log = (value) => void calls.push(String(value));
    const text = (_, value) => (typeof value === "function" ? "a function" : value);
    try {
      return JSON.stringify([run(log)(2, 0), calls], text);
    } catch (error) {
      return [error.name, calls].join();
    }
  };
  const isValid = (code) => {
    try {
      return Boolean(Function(code));
    } catch {
      return false;
    }
  };
  const valid = fc.sample(body, { seed: 1, numRuns: 8000 }).filter(isValid);
  expect(valid.length).toBeGreaterThan(300);
  expect(valid.filter((code) => effectsOf(minifyScript(code)) !== effectsOf(code))).toEqual([]);
});

test.each([
  "todomvc/examples/backbone/bower_components/backbone/backbone.js",
  "jquery/dist/jquery.js",
])("%s comes within 15%% of a full minifier's size", (file) => {
  const code = read(file);
  expect(minifyScript(code).length).toBeLessThan(fullMinify(code).code.length * 1.15);
});

test("a minified file is left alone, but not one with a long string", () => {
  const jquery = read("jquery/dist/jquery.min.js");
  expect(minifyScript(jquery) === jquery).toBe(true);
  const data = `"${"a".repeat(50_000)}"`;
  const code = `var a = ${data};\n${"if (a) {\n  b();\n}\n".repeat(20)}`;
  expect(minifyScript(code)).toBe(`var a=${data};${Array(20).fill("a&&b()")};`);
});
