const { computedStyle, openPage, serve } = require("../../../e2e/support");
const {
  buildPages,
  globalOf,
  PRODUCTION,
  SVG,
  targetsOf,
  troublesOf,
  visit,
} = require("./run-site");

const TIMING = {
  "index.html": `<script>o = []</script>
    <script type="module" src="module.js"></script>
    <script type="module">import { count } from "./shared.js"; o.push("inline module " + count());</script>
    <script defer src="defer.js"></script>
    <script nomodule src="defer.js"></script>
    <script src="plain.js"></script>
    <script async src="async.js"></script>
    <script type="text/template" id="t"> <img src="{{ a }}.png">  </script>
    <script>o.push(hi()); onload = () => { self.done = [o, self.late, t.text] }</script>`,
  "module.js": 'import { count } from "./shared.js"; var hidden; o.push("module " + count());',
  "shared.js": "let n = 0; export const count = () => ++n;",
  "defer.js": 'o.push("defer " + ("hidden" in self))',
  "plain.js": 'function hi() { return "hi " + (this === self) } o.push("plain")',
  "async.js": "var late = true",
};

test.each([
  ["development", {}],
  ["production", PRODUCTION],
  [
    "ES module output",
    { ...PRODUCTION, output: { module: true }, experiments: { outputModule: true } },
  ],
  [
    "split chunks",
    { optimization: { runtimeChunk: true, splitChunks: { chunks: "all", minSize: 0 } } },
  ],
  ["inline", { ...PRODUCTION, plugin: { inline: 100_000 } }],
  ["integrity and hints", { ...PRODUCTION, plugin: { integrity: true, hints: true } }],
])("scripts keep their order, timing and scope: %s", async (_, config) => {
  const page = await visit(await buildPages(TIMING, config));
  expect(await globalOf(page, "done")).toEqual([
    ["plain", "hi true", "module 1", "inline module 2", "defer false"],
    true,
    ' <img src="{{ a }}.png">  ',
  ]);
  expect(troublesOf(page)).toEqual([]);
});

test.each([undefined, true])(
  "a string with </script><!-- survives, with inline: %s",
  async (inline) => {
    const files = {
      "index.html":
        '<script type="module">import text from "./a.js"; self.text = text</script><p>end',
      "a.js": 'export default "</script><!--<script>";',
    };
    const output = await buildPages(files, { ...PRODUCTION, plugin: { inline } });
    const page = await visit(output);
    expect([await globalOf(page, "text"), await page.textContent("p")]).toEqual([
      "</script><!--<script>",
      "end",
    ]);
    expect(output.names).toHaveLength(inline ? 1 : 2);
  },
);

test("a lazy route finds its script, CSS and image from a page in a subfolder", async () => {
  const files = {
    "a/b.html":
      '<p></p><script type="module" src="../js/m.js"></script><script src="https://cdn.test/x.js"></script>',
    "js/m.js": 'self.url = (await import("./lazy.js")).default;',
    "js/lazy.js": 'import "./lazy.css"; export default new URL("./i.svg", import.meta.url).href;',
    "js/lazy.css": "p { top: 3px }",
    "js/i.svg": SVG,
  };
  const output = await buildPages(files, { ...PRODUCTION, plugin: { pages: "." } });
  const page = await visit(output, "a/b.html");
  expect(await globalOf(page, "url")).toBe(page.server.url + output.name(/\.svg$/));
  expect(await computedStyle(page, "p", "top")).toBe("3px");
});

test("import.meta.url is a URL of the site, and no path of the machine", async () => {
  const files = {
    "index.html": '<script type="module" src="js/m.js"></script>',
    "js/m.js": "self.url = import.meta.url;",
  };
  const page = await visit(await buildPages(files, PRODUCTION));
  expect(await globalOf(page, "url")).toBe(`${page.server.url}js/m.js`);
});

test("a module worker and a computed import still load", async () => {
  const files = {
    "index.html": '<script type="module" src="m.js"></script>',
    "m.js": `const worker = new Worker(new URL("./w.js", import.meta.url), { type: "module" });
      const said = await new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
      const address = "data:text/javascript,export default 2";
      self.got = [(await import(\`./words/\${said}.js\`)).default, (await import(address)).default];`,
    "w.js": 'import word from "./words/a.js"; postMessage(word);',
    "words/a.js": 'export default "a";',
  };
  expect(await globalOf(await visit(await buildPages(files, PRODUCTION)), "got")).toEqual(["a", 2]);
});

test("import maps are honoured, each page's own, and remote modules stay remote", async () => {
  const intercept = (request, response) =>
    response
      .writeHead(200, { "content-type": "text/javascript", "access-control-allow-origin": "*" })
      .end(`export default "remote ${request.url}"`);
  const remote = await serve("", { intercept });
  const html = (name) =>
    `<script type="importmap">${JSON.stringify({
      imports: { name, "lib/": "./lib/", cdn: `${remote.url}cdn.js` },
      scopes: { "./lib/": { name: "./lib/b.js" } },
    })}</script><script type="module" src="m.js"></script>`;
  const files = {
    "a.html": html("./lib/a.js"),
    "b.html": html("./lib/b.js"),
    "m.js": `import a from "name"; import b from "lib/scoped.js"; import c from "cdn";
      import d from "${remote.url}d.js"; self.got = [a, b, c, d];`,
    "lib/a.js": 'export default "a"',
    "lib/b.js": 'export default "b"',
    "lib/scoped.js": 'export { default } from "name"',
  };
  const output = await buildPages(files, { ...PRODUCTION, plugin: { pages: "." } });
  for (const name of ["a", "b"]) {
    const got = await globalOf(await visit(output, `${name}.html`), "got");
    expect(got).toEqual([name, "b", "remote /cdn.js", "remote /d.js"]);
  }
});

test.each(["bundle", (file) => file.endsWith("app.js")])(
  "scripts: %s bundles a script that uses require, and TypeScript goes through the rules",
  async (scripts) => {
    const files = {
      "index.html":
        '<script src="app.js"></script><script src="b.ts"></script><script>got = [a, b]</script>',
      "app.js": 'self.a = require("./one.js")',
      "one.js": "module.exports = 1",
      "b.ts": "const b: number = 2; (self as any).b = b;",
    };
    const options = { jsc: { parser: { syntax: "typescript" } } };
    const rules = [{ test: /\.ts$/, loader: "swc-loader", options }];
    const page = await visit(await buildPages(files, { plugin: { scripts }, module: { rules } }));
    expect(await globalOf(page, "got")).toEqual([1, 2]);
  },
);

test("with splitChunks and runtimeChunk each page loads what it needs, and no more", async () => {
  const files = {
    "shared.js": "export default self.shared = 'shared'",
    "c.js": "self.got = 'alone'",
  };
  for (const name of ["a", "b", "c"]) {
    files[`${name}.html`] = `<script type="module" src="${name}.js"></script>`;
    files[`${name}.js`] ??= `import word from "./shared.js"; self.got = word + " ${name}"`;
  }
  const optimization = { runtimeChunk: "single", splitChunks: { chunks: "all", minSize: 0 } };
  const output = await buildPages(files, { plugin: { pages: "." }, optimization });
  expect(targetsOf(output, "b.html")).toEqual(["runtime.js", "shared_js.js", "b.js"]);
  expect(targetsOf(output, "c.html")).toEqual(["runtime.js", "c.js"]);
  expect(await globalOf(await visit(output, "b.html"), "got")).toBe("shared b");
});

test("preloads point at what the page loads, so nothing is fetched twice", async () => {
  const files = {
    "index.html": `<link rel="modulepreload" href="dep.js"><link rel="preload" as="script" href="c.js">
      <link rel="preload" as="style" href="a.css"><link rel="preload" as="image" href="i.svg">
      <link rel="stylesheet" href="a.css"><script src="c.js"></script>
      <script type="module" src="m.js"></script><img src="i.svg">`,
    ...{ "m.js": 'import "./dep.js"', "dep.js": "self.got = 1", "c.js": "var c" },
    ...{ "a.css": "a{top:0}", "i.svg": SVG },
  };
  const output = await buildPages(files, PRODUCTION);
  const page = await visit(output);
  await globalOf(page, "got");
  const fetched = page.server.requests.filter((url) => url !== "/favicon.ico");
  expect(fetched.sort()).toEqual(output.names.map((name) => `/sub/folder/${name}`));
});

test("a script in the page's legacy encoding keeps its text", async () => {
  const files = {
    "index.html": '<meta charset="windows-1252"><script src="a.js"></script>',
    "a.js": Buffer.from('got = "caf\xe9"', "latin1"),
  };
  const output = await buildPages(files);
  expect(await globalOf(await openPage((await serve(output.folder)).url), "got")).toBe("café");
});
