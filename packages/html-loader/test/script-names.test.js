const vm = require("node:vm");
const { minifyScript } = require("../dist/script");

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
  "var local = 1; const run = (f) => Function('local', `return (${f})()`)(5); return run(() => local)",
  "var Worker, Blob; const body = (f) => `${f}`.slice(4); return Function(body(()=>{ var local = 1 }) + 'return local')()",
])("a name that a script can see stays in: %s", (body) => {
  expect(resultOf(minifyScript(inFunction(body)))).toBe(resultOf(inFunction(body)));
});

test("a script in a page keeps every name", () => {
  expect(minifyScript(inFunction("var local = 1"), { isInline: true })).toContain("var local=1");
});
