const { page, report, svg, testAsServed } = require("./as-served");

const COUNTS = "self.runs = (self.runs ?? 0) + 1; export const runs = self.runs;";
const ANSWER = "export const answer = 42;";

testAsServed({
  "a URL computed from import.meta.url finds its file": {
    files: {
      "index.html": page('<script type="module" src="js/app.js"></script>'),
      "js/app.js": `const urlOf = (name) => new URL(name, import.meta.url);
        self.result = fetch(urlOf("../img/a.svg")).then((response) => response.text());`,
      "img/a.svg": svg(3),
    },
    result: svg(3),
  },
  "an import of a whole URL is the browser's": {
    files: {
      "index.html": page('<script type="module" src="app.js"></script>'),
      "app.js":
        "const base = location.origin; self.result = import(`${base}/x.js`).then((x) => x.answer)",
      "x.js": ANSWER,
    },
    result: 42,
  },
  "a module's identity is its URL, query included": {
    files: {
      "index.html": page(`<script type="module" src="a.js?v=2"></script>
        <script type="module" src="b.js"></script>`),
      "a.js": COUNTS,
      "b.js": `import { runs as same } from "./a.js?v=2"; import { runs as other } from "./a.js?v=3";
        self.result = [same, other];`,
    },
    result: [1, 2],
  },
  "a fragment counts too, and escapes are undone": {
    files: {
      "index.html": page(`<script type="module" src="a%20b.js#x"></script>
        <script type="module">import "./a%20b.js#x"; self.result = self.runs</script>`),
      "a b.js": COUNTS,
    },
    result: 1,
  },
  "a package.json that says CommonJS has no say in a page's modules": {
    files: {
      "index.html": page('<script type="module" src="a.js"></script>'),
      "a.js": `${ANSWER} self.result = answer;`,
      "../package.json": '{"type": "commonjs"}',
    },
    ways: ["pruned"],
    result: 42,
  },
  "a classic script imports through an import map, and keeps its globals": {
    files: {
      "index.html": page(
        `<script src="s.js"></script>${report("(await hi()).answer")}`,
        '<script type="importmap">{"imports": {"lib": "./vendor/lib.js"}}</script>',
      ),
      "s.js": 'function hi() { return import("lib") }',
      "vendor/lib.js": ANSWER,
    },
    result: 42,
  },
  "a classic script, an inline one and a handler share a module with a module script": {
    files: {
      "index.html": page(`<script type="module" src="s.js"></script><script src="js/c.js"></script>
        <button onclick="self.clicked = import('./s.js')"></button>
        ${report(`{
          document.querySelector("button").click();
          return (await Promise.all([hi(), import("./s.js"), clicked])).map(({ runs }) => runs);
        }`)}`),
      "s.js": COUNTS,
      "js/c.js": 'var a = 1\nimport("../s.js")\nfunction hi() { return import("../s.js") }',
    },
    result: [1, 1, 1],
  },
  "in development too": {
    files: {
      "index.html": page(`<script type="module" src="s.js"></script>
        ${report('(await import("./s.js")).runs')}`),
      "s.js": COUNTS,
    },
    config: () => ({ mode: "development" }),
    result: 1,
  },
  "a classic script computes the name of what it imports": {
    files: {
      "index.html": page('<script src="js/c.js"></script>'),
      "js/c.js": 'var name = "./b.js"; self.result = import(name).then((b) => b.answer)',
      "js/b.js": 'export { answer } from "./deep.js";',
      "js/deep.js": ANSWER,
    },
    result: 42,
  },
  "syntax that only the browser knows does not make a bundle": {
    files: {
      "index.html": page(`<script src="s.js"></script>${report("[known, typeof later]")}`),
      "s.js": `var known = /(?i:a)b/.test("Ab");
        function later() { using resource = null; return /[\\p{L}--a]/v }`,
    },
    result: [true, "function"],
  },
  "words in comments and strings do not make a module": {
    files: {
      "index.html": page(`<script src="s.js"></script>${report("[text.length, await_]")}`),
      "s.js": `// import x from "y"\nvar text = \`\nexport default 1\`;
        var await = 2, await_ = await; with (Math) { var pi = PI }`,
    },
    result: [17, 2],
  },
  "a module with no import is still a module": {
    files: {
      "index.html": page(`<script type="module" src="a.js"></script>`),
      "a.js": `var own = 1; const strict = (function () { return this === undefined })();
        await 0; self.result = [strict, this === undefined, typeof self.own, typeof module, typeof require];`,
    },
    result: [true, true, "undefined", "undefined", "undefined"],
  },
  "scripts run in their order, and a module that throws stops no other": {
    files: {
      "index.html": page(`<script>var log = []</script>
        <script type="module" src="a.js"></script><script defer src="b.js"></script>
        <script type="module">import "./c.js"; log.push("inline")</script><script src="d.js"></script>
        <script nomodule src="e.js"></script>${report("log")}`),
      "a.js": 'log.push("a"); throw new Error("from a"); export {};',
      "b.js": 'log.push("b")',
      "c.js": 'log.push("c"); export {};',
      "d.js": 'log.push("d")',
      "e.js": 'log.push("e")',
    },
    result: ["d", "a", "b", "c", "inline"],
  },
  "a module after a script in a template gets its shared chunks": {
    files: {
      "index.html": `<!doctype html><template><script type="module" src="a.js"></script></template>
        <noscript><link rel="stylesheet" href="n.css"></noscript><svg><script href="c.js"></script></svg>
        <script type="module" src="b.js"></script>`,
      "a.js": 'import "./shared.js"; self.result = "a ran";',
      "b.js": 'import { answer } from "./shared.js"; self.result = [answer, self.c];',
      "c.js": "self.c = 1",
      "n.css": "p { color: red }",
      "shared.js": ANSWER,
    },
    config: () => ({ optimization: { splitChunks: { chunks: "all", minSize: 0 } } }),
    result: [42, 1],
  },
  "an inline module imports from the folder that <base> names": {
    files: {
      "index.html": page(
        '<script type="module">import { answer } from "./b.js"; self.result = answer</script>',
        '<base href="app/">',
      ),
      "app/b.js": ANSWER,
    },
    result: 42,
  },
  "a library that tests for CommonJS sets its global, as a module too": {
    files: {
      "index.html": page('<script type="module" src="app.js"></script>'),
      "app.js": 'import "./umd.js"; self.result = self.Library;',
      "umd.js": `(function (root) {
        if (typeof define === "function" && define.amd) define(() => 1);
        else if (typeof module === "object") module.exports = 2;
        else root.Library = 3;
      })(self);`,
    },
    result: 3,
  },
  "a sheet imported with a type is a CSSStyleSheet": {
    files: {
      "index.html": page('<script type="module" src="app.js"></script>'),
      "app.js": `import sheet from "./a.css" with { type: "css" };
        self.result = [sheet.cssRules.length, document.styleSheets.length];`,
      "a.css": "p { color: red }",
    },
    ways: ["mirrored"],
    result: [1, 0],
  },
});

testAsServed(
  {
    "a script that a minifier could misread keeps its meaning": {
      files: {
        "index.html": page(`<script>var r = 0; while (++r < 3);</script>
          <script type="text/javascript;consent=ads">r = 9</script>
          <script type="application/json" nonce="<%= n %>">[{"a": 1}]</script>
          ${report("[r, document.scripts[2].text]")}`),
      },
      result: [3, '[{"a": 1}]'],
    },
  },
  { ways: ["pruned"] },
);
