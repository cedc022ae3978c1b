// What other plugins and the config do to a site's files, and what its hashes cover.
const fs = require("node:fs");
const { AgedProject, Project, siteConfig } = require("../../../e2e/support");
const loader = require("@decant/html-loader");
const { inSite, page, svg, WAYS } = require("./as-served");
const { buildPages, PRODUCTION, targetsOf, visit } = require("./run-site");

const codesOf = (messages) => messages.map((message) => /DECANT_\w+/.exec(message)?.[0] ?? message);

const onCompilation = (tap) => ({
  apply: (compiler) => compiler.hooks.thisCompilation.tap("test", tap),
});

const beforeEmit = (tap) =>
  onCompilation((compilation) =>
    loader.HtmlEntryPlugin.getCompilationHooks(compilation).beforeEmit.tapPromise("test", tap),
  );

const onAssets = (stage, tap) =>
  onCompilation((compilation) => {
    const { Compilation, sources } = compilation.compiler.webpack;
    const options = { name: "test", stage: Compilation[`PROCESS_ASSETS_STAGE_${stage}`] };
    compilation.hooks.processAssets.tap(options, (assets) => {
      for (const name of Object.keys(assets)) tap(compilation, name, sources);
    });
  });

const SITE = {
  "index.html": page(
    '<img src="a.svg"><script src="a.js"></script><a href="a.txt"></a>',
    '<link rel="manifest" href="app.webmanifest"><link rel="stylesheet" href="a.css">',
  ),
  "a.css": "p { background: url(b.svg) }",
  "a.js": 'fetch("data.json")',
  "a.svg": svg(1),
  "a.txt": "a",
  "app.webmanifest": '{"icons": [{"src": "icon.svg"}]}',
  "b.svg": svg(2),
  "data.json": "[]",
  "icon.svg": svg(3),
};

describe.each(Object.keys(WAYS))("%s", (way) => {
  test("[fullhash] changes with each file, and a cached build equals a clean one", async () => {
    const project = new AgedProject(inSite(SITE));
    const output = { publicPath: "/[fullhash]/", assetModuleFilename: "[name][ext]" };
    const build = async (cache) =>
      (await project.build(siteConfig({ output, cache }, WAYS[way]))).clean();
    const hashes = [(await build(project.cache)).stats.hash];
    let cached;
    for (const [name, text] of Object.entries(SITE)) {
      project.write({ [`site/${name}`]: `${text}\n` });
      cached = await build(project.cache);
      hashes.push(cached.stats.hash);
    }
    expect(new Set(hashes).size).toBe(hashes.length);
    expect(cached.files).toEqual((await build(false)).files);
  });
});

test("a manifest names its icon as a plugin has left it", async () => {
  const optimize = onAssets("OPTIMIZE_SIZE", (compilation, name, { RawSource }) => {
    if (name.startsWith("icon")) compilation.updateAsset(name, new RawSource("<svg/>"));
  });
  const output = (await buildPages(SITE, { ...PRODUCTION, plugins: [optimize] })).clean();
  expect(output.text(JSON.parse(output.text(/webmanifest$/)).icons[0].src)).toBe("<svg/>");
});

test("a page names the files that a plugin has renamed", async () => {
  const rename = onAssets("OPTIMIZE", (compilation, name) => {
    if (name.startsWith("a.")) compilation.renameAsset(name, `new-${name}`);
  });
  const output = (await buildPages(SITE, { plugins: [rename] })).clean();
  const targets = targetsOf(output, "index.html").filter((name) => name.startsWith("new-"));
  expect(targets.map((name) => name.split(".").at(-1))).toEqual(["css", "svg", "js"]);
});

test.each([
  ["/static/", "/static/"],
  ["https://cdn.test/", ""],
])(
  "under the public path %s, a manifest and <use> stay on the page's origin",
  async (publicPath, start) => {
    const files = {
      ...SITE,
      "index.html": '<link rel="manifest" href="app.webmanifest"><svg><use href="a.svg#i">',
    };
    const html = (await buildPages(files, { output: { publicPath } })).clean().text("index.html");
    expect(Array.from(html.matchAll(/href="(.*?)(?:app|a)\./g), ([, before]) => before)).toEqual([
      start,
      start,
    ]);
  },
);

test("an asset keeps a readable name where the config gives none", async () => {
  const files = { "index.html": '<img src="img/My%20logo.svg">', "img/My logo.svg": svg(1) };
  const output = (await buildPages(files)).clean();
  expect(targetsOf(output, "index.html")).toEqual([expect.stringMatching(/^My-logo\.\w{8}\.svg$/)]);
});

test("beforeEmit edits each page in turn, before its name is hashed", async () => {
  const append = (text) => beforeEmit(async (page) => ({ ...page, html: `${page.html}${text}` }));
  const build = async (...plugins) =>
    (
      await buildPages(
        { "index.html": "<p>" },
        { plugins, plugin: { filename: "[contenthash].html" } },
      )
    ).clean();
  const [plain, edited] = [await build(), await build(append("a"), append("b"))];
  expect(edited.text(/html$/)).toBe("<p>ab");
  expect(edited.names).not.toEqual(plain.names);
});

test("a beforeEmit tap that gives no page is an error", async () => {
  const plugins = [beforeEmit(async ({ html }) => html)];
  const { errors } = await buildPages({ "index.html": "<p>" }, { plugins });
  expect(codesOf(errors)).toEqual(["DECANT_HOOK_RESULT"]);
});

test.each(["js", "css"])("integrity refuses a lazy chunk's %s that was changed", async (kind) => {
  const project = new Project({
    "index.html": page('<script type="module" src="app.js"></script>'),
    "app.js": 'self.load = () => import("./lazy.js").then(() => "loaded", () => "refused")',
    "lazy.js": 'import "./lazy.css"; self.ran = true;',
    "lazy.css": "p { color: red }",
  });
  const output = await project.build(siteConfig({}, { integrity: true }));
  const load = async () => (await visit(output)).evaluate(() => self.load());
  expect(await load()).toBe("loaded");
  const name = output.name(new RegExp(`lazy.*\\.${kind}$`));
  project.write({ [`dist/${name}`]: `${output.text(name)} ` });
  expect(await load()).toBe("refused");
});

describe("first mistakes", () => {
  test("no entry and no pages", async () => {
    expect(codesOf((await buildPages({}, { entry: {} })).errors)).toEqual(["DECANT_NO_ENTRY"]);
  });

  test("the loader is called with new", () => {
    expect(() => new loader()).toThrow(/DECANT_NOT_A_PLUGIN[^]*HtmlEntryPlugin/);
  });

  test("a link's case differs from its file's", async () => {
    const files = { "index.html": '<a href="About.html"></a>', "about.html": "" };
    expect((await buildPages(files)).warnings).toEqual([
      expect.stringMatching(/^DECANT_FILE_CASE: index.html:1:10: .*about\.html/),
    ]);
  });

  test("under mirror, many such links to one file give one warning", async () => {
    const link = '<!doctype html><a href="About.html"></a>';
    const files = { "index.html": link, "other.html": link, "about.html": "" };
    const { warnings } = await buildPages(files, { plugin: { pages: ".", mirror: true } });
    expect(codesOf(warnings)).toEqual(["DECANT_FILE_CASE"]);
  });

  test("a script names a file from the root of a site that has a path", async () => {
    const files = { "index.html": '<script>fetch("/data.json")</script>', "data.json": "[]" };
    const { warnings } = await buildPages(files, { plugin: { siteUrl: "https://a.test/repo/" } });
    expect(warnings).toEqual([
      expect.stringMatching(/^DECANT_URL_MISSES_BASE_PATH[^]*\/repo\/data/),
    ]);
  });

  test("so does a fragment", async () => {
    const files = { "index.html": page(""), "row.html": '<img src="/a.svg">', "a.svg": svg(1) };
    const plugin = { siteUrl: "https://a.test/repo/", mirror: true };
    expect((await buildPages(files, { plugin })).warnings).toEqual([
      expect.stringMatching(/^DECANT_URL_MISSES_BASE_PATH: row\.html/),
    ]);
  });

  test("a development build calls eval() under a policy that forbids it", async () => {
    const files = {
      "index.html": `<meta http-equiv="Content-Security-Policy" content="script-src 'self'">
        <script type="module" src="a.js"></script>`,
      "a.js": "",
    };
    expect((await buildPages(files, { devtool: "eval" })).warnings).toEqual([
      expect.stringMatching(/^DECANT_EVAL_BLOCKED: index.html:2:/),
    ]);
  });

  test("a script and a manifest are saved as windows-1252", async () => {
    const { warnings } = await buildPages({
      "index.html": '<link rel="manifest" href="a.webmanifest"><script src="a.js"></script>',
      "a.webmanifest": Buffer.from('{"name": "caf\xe9"}', "latin1"),
      "a.js": Buffer.from('self.a = "caf\xe9"', "latin1"),
    });
    expect(warnings.map((warning) => /^\w+: [\w.]+/.exec(warning)[0])).toEqual([
      "DECANT_ENCODING_GUESSED: a.js",
      "DECANT_ENCODING_GUESSED: a.webmanifest",
    ]);
  });
});

test("a classic script past the size limit is an error of the compilation", async () => {
  const files = {
    "index.html": '<script src="a.js"></script>',
    "a.js": Buffer.alloc(2 ** 26 + 1, 32),
  };
  expect((await buildPages(files)).errors).toEqual([expect.stringMatching(/^DECANT_\w+: a\.js/)]);
});

test("a bundle follows URLs through a symbolic link, and leaves a library its global", async () => {
  const project = new Project({
    "index.html": '<script type="module" src="js/a.js"></script>',
    "shared/scripts/a.js": `import { url } from "../b.js"; import { real } from "../c.js";
      import "./umd.js"; self.result = [url, real, self.Library];`,
    "shared/scripts/umd.js":
      'if (typeof module === "object") module.exports = 1; else self.Library = 2;',
    "shared/b.js": "export const url = false;",
    "shared/c.js": "export const real = true;",
    "b.js": "export const url = true;",
  });
  fs.symlinkSync("shared/scripts", project.path("js"));
  const tab = await visit(await project.build(siteConfig()));
  expect(await tab.evaluate(() => self.result)).toEqual([true, true, 2]);
});

test("a module script in an interpolated partial is the page's own", async () => {
  const output = await buildPages(
    {
      "index.html": '<!doctype html>${require("./parts/head.html")}',
      "parts/head.html": '<script type="module" src="../js/app.js"></script>',
      "js/app.js": 'import { answer } from "./b.js"; self.answer = answer;',
      "js/b.js": "export const answer = 42;",
    },
    { loader: { interpolate: true } },
  );
  expect(await (await visit(output)).evaluate(() => self.answer)).toBe(42);
});
