const { AgedProject, openPage, serve, siteConfig } = require("../../../e2e/support");
const { buildPages, globalOf } = require("./run-site");

/** Each is run in js/main.js. What it gives must be the same in the source and in the build. */
const CASES = [
  "import.meta.url",
  'import.meta["url"].split("/").length',
  'import.meta.url.startsWith("file:") ? "file" : "web"',
  'import.meta.url.slice(0, 4) === "http" ? "web" : "file"',
  "import.meta?.url",
  "(({ url }) => url)(import.meta)",
  '(() => { const { url, resolve } = import.meta; return [url, resolve("./a")]; })()',
  "(() => { const meta = import.meta; return meta.url; })()",
  'import.meta[id("url")]',
  "import.meta === import.meta",
  "typeof import.meta.resolve",
  'import.meta.resolve ? "has it" : "has not"',
  '["./gone.js", "../", "https://a.test/x", "mapped", "mapped/x.js"].map(import.meta.resolve)',
  'import.meta.resolve(id("unmapped"))',
  'text(import.meta.resolve("./data/resolved.txt"))',
  '[new URL(".", import.meta.url), new URL("../", import.meta.url), new URL("./data", import.meta.url)]',
  '[new URL("", import.meta.url), new URL("#a", import.meta.url), new URL("?a", import.meta.url)]',
  '[new URL("https://a.test/x.png", import.meta.url), new URL(import.meta.url).pathname.endsWith("main.js")]',
  'new URL(id("gone/a.png"), import.meta.url)',
  'new URL(/* webpackIgnore: true */ "./server.txt", import.meta.url)',
  'text(new URL(id("data/named.txt"), import.meta.url))',
  'text(new URL(`./img/${id("a")}.txt`, import.meta.url))',
  'text(new URL("img/" + id("deep/b") + ".txt?v=" + id(1), import.meta.url))',
  'text(new URL("./data/fixed.txt", import.meta.url))',
  'said(new Worker(new URL("./workers/fixed.js", import.meta.url), { type: "module" }))',
  'said(new Worker(new URL(`./computed/${id("w")}.js`, import.meta.url), { type: "module" }))',
  'said(new Worker(id(new URL("./workers/indirect.js", import.meta.url)), { type: "module" }))',
  "import(`${id(remote)}/x.js`).then((module) => module.default)",
  'import(id(remote) + id("y") + ".js").then((module) => module.default)',
  'import(id("./view.js")).then((module) => module.state === state)',
  'import(`${id("./plugins")}/p.js`).then((module) => module.state === state)',
  'import(new URL(id("./view.js"), import.meta.url)).then((module) => module.state === state)',
  'import(new URL("./view.js", import.meta.url).href).then((module) => module.state === state)',
  'import(id(false) ? "./view.js" : "./state.js").then((module) => module.state === state)',
  'import("./words/" + id("a") + ".js").then((module) => module.state === state)',
  "import(`./fresh.js?t=${id(1)}`).then((module) => module.default)",
  'import(id("./gone.js"))',
  'import(id("./data/a.json"), { with: { type: "json" } }).then((module) => module.default)',
  'Promise.all([import("./fresh.js?a"), import("./fresh.js?b")]).then((all) => all.map((one) => one.default))',
  'import("./deep/lazy.js").then((module) => module.default)',
  "self.inline",
];

const SHARES = (way) => `export { state } from "${way}state.js";`;
const WORKER = 'import word from "./word.js"; postMessage(word);';

const siteWith = (remote) => ({
  "index.html": `<script type="importmap">{ "imports": { "mapped": "${remote}m.js", "mapped/": "${remote}m/" } }</script>
    <script type="module">self.inline = import.meta.url;</script>
    <script type="module" src="js/main.js"></script>`,
  "js/main.js": `import { state } from "./state.js";
    const remote = "${remote}";
    const id = (value) => [value][self.zero | 0];
    const text = async (url) => (await fetch(url)).text();
    const said = (worker) => new Promise((resolve) => {
      worker.onmessage = worker.onerror = ({ data }) => resolve(data ?? "failed");
    });
    const cases = [${CASES.map((code) => `async () => ${code}`).join(",\n")}];
    Promise.all(cases.map((run) => run().catch((error) => "threw " + error.name)))
      .then((all) => (self.results = JSON.stringify(all)));`,
  "js/state.js": "export const state = {};",
  "js/view.js": SHARES("./"),
  "js/plugins/p.js": SHARES("../"),
  "js/words/a.js": SHARES("../"),
  "js/fresh.js": "export default import.meta.url;",
  "js/deep/lazy.js":
    'const URL = "shadowed"; export default [URL, import.meta.url, await import(/* webpackIgnore: true */ "../" + "fresh.js?t=2").then((module) => module.default)];',
  "js/workers/fixed.js": 'import word from "./word.js"; postMessage([word, import.meta.url]);',
  "js/workers/indirect.js": WORKER,
  "js/workers/word.js": 'export default "word";',
  "js/computed/w.js": WORKER,
  "js/computed/word.js": 'export default "computed";',
  "js/data/a.json": "[1]",
  "js/unnamed.js": "never published",
  ...Object.fromEntries(
    ["data/resolved", "data/named", "data/fixed", "img/a", "img/deep/b"].map((name) => [
      `js/${name}.txt`,
      name,
    ]),
  ),
});

async function resultsIn(folder, prefix) {
  const { url } = await serve(folder, { prefix });
  const page = await openPage(`${url}index.html`);
  expect(page.scriptErrors).toEqual([]);
  const json = await globalOf(page, "results");
  const results = JSON.parse(json.replaceAll(url, "SITE/"));
  return Object.fromEntries(CASES.map((code, index) => [code, results[index]]));
}

test("what a bundle computes from its URL is what the source computes", async () => {
  const intercept = (request, response) =>
    response
      .writeHead(200, { "content-type": "text/javascript", "access-control-allow-origin": "*" })
      .end(`export default "remote ${request.url}"`);
  const remote = await serve("", { intercept });
  const files = Object.entries(siteWith(remote.url));
  const project = new AgedProject(
    Object.fromEntries(files.map(([name, text]) => [`src/${name}`, text])),
  );
  const expected = await resultsIn(project.path("src"), "/a/b/");
  const thrown = CASES.filter((code) => /^threw|^failed/.test(expected[code]));
  expect(thrown).toEqual(['import.meta.resolve(id("unmapped"))', 'import(id("./gone.js"))']);

  const cached = { mode: "production", cache: project.cache };
  for (const config of [{}, cached, cached]) {
    const output = (await project.build(siteConfig(config, { pages: "src" }))).clean();
    expect(await resultsIn(output.folder, "/sub/folder/")).toEqual(expected);
    const everything = Object.values(output.files).join();
    expect(everything).not.toContain(project.root);
    expect(everything).not.toContain("never published");
  }
});

test("a computed URL that the build cannot serve as the source does is a located warning", async () => {
  const { errors, warnings } = await buildPages({
    "index.html": '<script type="module" src="m.js"></script>',
    "m.js": [
      "self.a = new URL(`./gone/${name}.png`, import.meta.url);",
      "import(`./gone/${name}.js`);",
      "import(`./view.js?t=${Date.now()}`);",
      "self.b = new URL(/* webpackIgnore: true */ `./gone/${name}.png`, import.meta.url);",
    ].join("\n"),
    "view.js": 'import "./m.js";',
  });
  expect(errors).toEqual([]);
  expect(warnings.map((warning) => /DECANT_\w+: \S+/.exec(warning)[0]).sort()).toEqual([
    "DECANT_COMPUTED_URL_UNMATCHED: m.js:1:10:",
    "DECANT_COMPUTED_URL_UNMATCHED: m.js:2:1:",
    "DECANT_IMPORT_UNBUNDLED: m.js:3:1:",
  ]);
});

test("a file that comes to match a pattern is published by the next build", async () => {
  const project = new AgedProject({
    "src/index.html": '<script type="module" src="m.js"></script>',
    "src/m.js": "self.url = new URL(`./img/${name}.png`, import.meta.url);",
    "src/img/a.png": "a",
  });
  const { edit } = await project.watch(siteConfig({}, { pages: "src" }));
  const output = await edit({ "src/img/b.png": "b", "src/img/c.txt": "c" });
  expect(output.clean().names.filter((name) => name.startsWith("img/"))).toEqual([
    "img/a.png",
    "img/b.png",
  ]);
});
