const fs = require("node:fs");
const path = require("node:path");
const { NODE_MODULES } = require("../../../e2e/support");
const { minifyScript } = require("../dist/minify/script");
const { analyzeScript, skim } = require("../dist/script");
const { runCached } = require("../dist/script/cache");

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

test("skimming a real minified script finds the literals that parsing does", () => {
  const file = path.join(NODE_MODULES, "todomvc/examples/backbone/bower_components/backbone");
  const code = fs.readFileSync(path.join(file, "backbone.js"), "utf8");
  const minified = minifyScript(code, { goal: "classic" });
  expect(new Set(skim(minified).literals)).toEqual(new Set(analyzeScript(code).literals));
});

test("work on a script is cached by its content and by its key", async () => {
  const stored = new Map();
  const providePromise = (name, etag, compute) => {
    if (!stored.has(name + etag)) stored.set(name + etag, compute());
    return stored.get(name + etag);
  };
  const compilation = { getCache: () => ({ providePromise }) };
  let runs = 0;
  const results = [];
  for (const [code, key] of ["a1", "a2", "b1", "a1"])
    results.push(await runCached(compilation, code, [key], () => `${code} ${++runs}`));
  expect(results).toEqual(["a 1", "a 2", "b 3", "a 1"]);
});
