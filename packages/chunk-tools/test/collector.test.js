const { execFileSync } = require("node:child_process");
const http = require("node:http");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { ChunkCollector } = require("@decant/chunk-tools/server");

const files = (js, css = [], more = {}) => ({ js, css, preload: [], prefetch: [], ...more });
const ROUTES = "./src/routes.js";
const manifest = {
  version: 1,
  publicPath: "/static/",
  module: false,
  crossOrigin: null,
  entries: {
    main: files(["vendor.js", "main.js"], ["main.css"], { prefetch: ["home.js", "b.js"] }),
    odd: files(['a "b"<&é#.js']),
  },
  modules: {
    [ROUTES]: [
      {
        requests: ["./home"],
        ...files(["vendor.js", "home.js"], ["home.css"], { preload: ["chart.css"] }),
      },
      { requests: ["./a", "./b"], ...files(["a.js", "b.js"]) },
    ],
  },
  integrity: {},
};
const home = (changes, options) =>
  new ChunkCollector({ ...manifest, ...changes }, options)
    .addChunksFrom(ROUTES, 0)
    .addEntry("main");

test("files come in order with no repeats, until reset", () => {
  const collector = home().addChunksFrom(ROUTES, "./b").addEntry("main");
  expect(collector.getFiles().join(" ")).toBe(
    "main.css vendor.js main.js home.css home.js a.js b.js",
  );
  expect(collector.reset().getFiles()).toEqual([]);
  expect(collector.getLinkTags() + collector.getScriptTags() + collector.getLinkHeader()).toBe("");
});

test("a module is named from the context, or absolutely with `root`", () => {
  const root = path.resolve("/app");
  const file = path.join(root, "src/routes.js");
  for (const name of [ROUTES, "src/routes.js", file, pathToFileURL(file).href]) {
    expect(new ChunkCollector(manifest, { root }).addChunksFrom(name, 1).getFiles()).toEqual([
      "a.js",
      "b.js",
    ]);
  }
  expect(() => home().addChunksFrom(path.resolve(ROUTES), 1)).toThrow("`root` option");
});

test("tags and the Link header", () => {
  expect(home().getLinkTags().split("\n")).toEqual([
    '<link rel="stylesheet" href="/static/main.css">',
    '<link rel="stylesheet" href="/static/home.css">',
    '<link rel="preload" as="style" href="/static/chart.css">',
    '<link rel="prefetch" as="script" href="/static/b.js">',
  ]);
  expect(home().getScriptTags({ nonce: "n" }).split("\n")).toEqual(
    ["home", "vendor", "main"].map(
      (name) => `<script defer src="/static/${name}.js" nonce="n"></script>`,
    ),
  );
  expect(home().getLinkHeader().split(", ").slice(1, 3)).toEqual([
    "</static/home.css>; rel=preload; as=style",
    "</static/vendor.js>; rel=preload; as=script",
  ]);
});

test("module scripts and integrity", () => {
  const collector = home({ module: true, integrity: { "main.js": "sha256-a/b=" } });
  expect(collector.getScriptTags()).toContain(
    '<script type="module" src="/static/main.js" integrity="sha256-a/b=" crossorigin="anonymous">',
  );
  expect(collector.getLinkHeader()).toContain(
    '</static/main.js>; rel=modulepreload; integrity="sha256-a/b="; crossorigin=anonymous',
  );
});

test("names, public paths and nonces are escaped for where they go", () => {
  const options = { publicPath: '/ü">/', nonce: '"><x>\r\n' };
  const collector = new ChunkCollector(manifest, options).addEntry("odd");
  expect(collector.getScriptTags()).toBe(
    '<script defer src="/ü&quot;&gt;/a%20%22b%22%3C&amp;%C3%A9%23.js" nonce="&quot;&gt;&lt;x&gt;\r\n"></script>',
  );
  const header = collector.getLinkHeader();
  http.validateHeaderValue("link", header);
  expect(header).toBe(
    '</%C3%BC%22%3E/a%20%22b%22%3C&%C3%A9%23.js>; rel=preload; as=script; nonce="%22><x>%0D%0A"',
  );
});

test.each([
  [() => home().addEntry("constructor"), /DECANT_ENTRY_UNKNOWN.*"constructor"[^]*main\n {2}odd/],
  [() => home().addChunksFrom("./nope.js", 0), /DECANT_SPLIT_MODULE_UNKNOWN.*nope[^]*src\/routes/],
  [
    () => home().addChunksFrom(ROUTES, 2),
    /DECANT_SPLIT_UNKNOWN.* 2\.[^]*0: .\/home\n {2}1: .\/a, .\/b/,
  ],
  [() => home().addChunksFrom(ROUTES, "length"), /DECANT_SPLIT_UNKNOWN.*"length"/],
  [() => home().addChunksFrom(ROUTES), /DECANT_SPLIT_UNKNOWN/],
  [() => home({ version: 2 }), /DECANT_MANIFEST_UNREADABLE.*given version 2/],
  [() => new ChunkCollector({ chunks: [] }), /DECANT_MANIFEST_UNREADABLE/],
  [() => new ChunkCollector(), /DECANT_MANIFEST_UNREADABLE/],
])("what is unknown throws, and lists what is known (%#)", (action, message) => {
  expect(action).toThrow(message);
});

test("the server entry loads nothing from node_modules, webpack included", () => {
  const script = `require("@decant/chunk-tools/server");
    console.log(JSON.stringify(Object.keys(require.cache)))`;
  const loaded = JSON.parse(execFileSync(process.execPath, ["-e", script], { cwd: __dirname }));
  expect(loaded).toContain(require.resolve("@decant/chunk-tools/server"));
  expect(loaded.filter((file) => file.includes("node_modules"))).toEqual([]);
});

test("attributes are text, a call's overrule the collector's, and none changes a URL", () => {
  const options = { attributes: { "data-a": '"><x>', "data-b": 1, CrossOrigin: "anonymous" } };
  const collector = new ChunkCollector(manifest, options).addChunksFrom(ROUTES, 1);
  const attributes = { "data-b": 0, "data-c": "", id: null, async: true, defer: false, SRC: "x" };
  expect(collector.getScriptTags({ attributes }).split("\n")[0]).toBe(
    '<script src="/static/a.js" crossorigin="anonymous" data-a="&quot;&gt;&lt;x&gt;" data-b="0" data-c="" async></script>',
  );
  expect(collector.getLinkHeader()).toMatch(/^<[^>]*>; rel=preload; as=script; crossorigin=\w+,/);
  expect(home().getLinkTags({ attributes: { media: "print", rel: "x", href: "x" } })).toContain(
    '<link rel="stylesheet" href="/static/main.css" media="print">',
  );
});

test.each(["", "a b", "a=b", "a>", 'a"', "a/", "a\0"])("%j is no attribute's name", (name) => {
  const attributes = { [name]: "" };
  expect(() => home().flush({ attributes })).toThrow("DECANT_ATTRIBUTE_NAME_INVALID");
});

test("flush gives each tag once, and a script even if it was hinted before", () => {
  const collector = new ChunkCollector(manifest).addEntry("main");
  const flush = () => collector.flush().match(/\w+\.(?:js|css)/g);
  collector.getLinkTags();
  expect(flush()).toEqual(["vendor.js", "main.js"]);
  expect(collector.flush()).toBe("");
  collector.addChunksFrom(ROUTES, 0);
  expect(flush()).toEqual(["home.css", "chart.css", "home.js"]);
  collector.reset().addChunksFrom(ROUTES, 0);
  expect(flush()).toEqual(["home.css", "chart.css", "vendor.js", "home.js"]);
});

test("a manifest with any field missing or of another type is a diagnostic, or gives sound tags", () => {
  const waysIn = (value) =>
    Object.keys(typeof value === "object" ? (value ?? {}) : {}).flatMap((key) => [
      [key],
      ...waysIn(value[key]).map((way) => [key, ...way]),
    ]);
  for (const way of waysIn(manifest)) {
    for (const wrong of [undefined, null, 7, true, "\ud800", [[]], { a: {} }]) {
      const damaged = JSON.parse(JSON.stringify(manifest));
      way.slice(0, -1).reduce((value, key) => value[key], damaged)[way.at(-1)] = wrong;
      let outcome;
      try {
        const collector = new ChunkCollector(damaged).addEntry("main").addChunksFrom(ROUTES, 0);
        outcome = collector.flush() + collector.getLinkHeader();
      } catch (error) {
        outcome = error.code;
      }
      expect(outcome).toMatch(/^DECANT_MANIFEST_UNREADABLE$|^<(?![^]*(?:undefined|null|object))/);
    }
  }
});

test.each([
  [null, "something else"],
  [JSON.stringify(manifest).slice(0, 50), "text that is not parsed"],
  [{ ...manifest, entries: { main: { js: [] } } }, "`entries.main.css`"],
  [{ ...manifest, entries: JSON.parse('{ "__proto__": 1 }') }, "`entries.__proto__`"],
])("the diagnostic says what is wrong (%#)", (damaged, words) => {
  expect(() => new ChunkCollector(damaged)).toThrow(words);
});
