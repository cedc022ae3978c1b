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
