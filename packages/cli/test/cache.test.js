const { execFile } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const fc = require("fast-check");
const { NODE_MODULES } = require("../../../e2e/support");
const { CliProject } = require("./run-decant");

// To search further: DECANT_SEED=7 npx jest cli/test/cache.test
const SEED = Number(process.env.DECANT_SEED ?? 1);

const plugin = (text) =>
  `module.exports = { plugins: [{ postcssPlugin: "a", Once: (root) => void root.append("${text} { top: 0 }") }] };`;
const tsconfig = (options) =>
  JSON.stringify({ compilerOptions: { paths: { tone: ["./src/tones/warm.scss"] }, ...options } });

// The packages lie above the project, so XDG_CACHE_HOME decides where its cache is.
const FILES = {
  "node_modules/kit/package.json": '{ "sass": "main.scss" }',
  "node_modules/kit/main.scss": '@use "parts/one"; @warn "old kit";',
  "node_modules/kit/other.scss": ".other { top: 0 }",
  "node_modules/kit/parts/_one.scss": ".one { top: 1px }",
  "node_modules/grid/_index.scss": ".grid { top: 0 }",
  "site/package.json": "{}",
  "site/.env": "PUBLIC_NAME=first",
  "site/tsconfig.json": tsconfig({ useDefineForClassFields: false }),
  "site/postcss.config.js": plugin("first"),
  "site/src/index.html": `<!doctype html><link rel=stylesheet href=main.scss>
    <script type=module src=main.ts></script><p>%PUBLIC_NAME%`,
  "site/src/main.scss": `@use "kit"; @use "grid"; @use "tone"; @use "parts"; @use "colors";
    @warn "own"; p { color: colors.$text; inset: 0; background: url(a.svg) }`,
  "site/src/_colors.scss": "$text: #111;",
  "site/src/parts/_index.scss": ".parts { top: 0 }",
  "site/src/tones/warm.scss": ".warm { top: 0 }",
  "site/src/tones/cool.scss": ".cool { top: 0 }",
  "site/src/a.svg": "<svg/>",
  "site/src/main.ts": `/*! MIT licence */ class Box { size?: number }
    console.log(new Box(), import.meta.env.PUBLIC_NAME, window.name ?? "none");`,
};

const replace = (name, from, to) => (site) => {
  const file = site.project.path(name);
  const { atime, mtime } = fs.statSync(file);
  fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace(from, to));
  // Neither the time nor, mostly, the size gives the edit away.
  fs.utimesSync(file, atime, mtime);
};
const add = (name, text) => (site) => fs.writeFileSync(site.project.path(name), text);

const EDITS = {
  "a page": replace("site/src/index.html", "<p>", "<b>"),
  "a sheet": replace("site/src/main.scss", "inset: 0", "inset: 1px"),
  "a partial": replace("site/src/_colors.scss", "111", "222"),
  "an image": replace("site/src/a.svg", "<svg", "<svg id='a'"),
  "a package's partial": replace("node_modules/kit/parts/_one.scss", "1px", "2px"),
  "a package's main file": replace("node_modules/kit/package.json", "main.scss", "other.scss"),
  "a sheet that hides a package": add("site/src/_grid.scss", ".own-grid { top: 0 }"),
  "a sheet that hides a folder": add("site/src/_parts.scss", ".own-parts { top: 0 }"),
  ".env": replace("site/.env", "first", "other"),
  "tsconfig's paths": replace("site/tsconfig.json", "warm", "cool"),
  "tsconfig's options": replace("site/tsconfig.json", "false", "true"),
  "the PostCSS config": replace("site/postcss.config.js", "first", "other"),
  browserslist: add("site/.browserslistrc", "chrome 70"),
  "a flag": (site) => site.flags.push("--source-maps"),
  "Decant's code": replace(
    "cli/dist/sass/embedded.js",
    "Async(source,",
    'Async(source + "i { top: 0 }",',
  ),
};

class Site {
  project = new CliProject(FILES);
  flags = [];

  /** With a copy of the command, which an edit can upgrade. */
  constructor() {
    for (const name of ["bin", "dist", "package.json"])
      fs.cpSync(path.join(__dirname, "..", name), this.project.path(`cli/${name}`), {
        recursive: true,
      });
    fs.symlinkSync(NODE_MODULES, this.project.path("cli/node_modules"), "junction");
  }

  /** What the build writes and warns of, and whether Sass and a minifier had to run. */
  async build(name) {
    const { project } = this;
    const watcher = project.path("watcher.js");
    fs.writeFileSync(
      watcher,
      `process.on("exit", () => console.log("loaded", Object.keys(require.cache).join()));
       process.on("worker", () => console.log("started a thread"));`,
    );
    const env = { ...process.env, XDG_CACHE_HOME: project.path(`caches/${name}`) };
    const command = [
      "-r",
      watcher,
      "../cli/bin/decant.js",
      "build",
      "--out",
      `../${name}`,
      ...this.flags,
    ];
    const { error, stdout, stderr } = await new Promise((resolve) =>
      execFile(
        process.execPath,
        command,
        { cwd: project.path("site"), env },
        (error, stdout, stderr) => resolve({ error, stdout, stderr }),
      ),
    );
    if (error) throw new Error(stderr);
    this.worked = [/sass-embedded.dist/, /minify-file\.js|started a thread/].map((sign) =>
      sign.test(stdout),
    );
    return { warnings: stderr, files: project.texts(name) };
  }

  buildClean() {
    fs.rmSync(this.project.path("caches/clean"), { recursive: true, force: true });
    return this.build("clean");
  }
}

test("a cached build equals a clean one after each edit", async () => {
  const names = Object.keys(EDITS);
  const [order] = fc.sample(fc.shuffledSubarray(names, { minLength: names.length }), {
    seed: SEED,
    numRuns: 1,
  });
  const site = new Site();
  let before = await site.build("cached");
  expect(before.warnings).toMatch(/main\.scss:2:5: own[^]*1 warning about the code of kit/);
  const edits = [];
  for (const name of order) {
    edits.push(name);
    EDITS[name](site);
    const [cached, clean] = await Promise.all([site.build("cached"), site.buildClean()]);
    expect({ edits, ...cached }).toEqual({ edits, ...clean });
    // The package's other main file does not load the partial.
    if (name !== "a package's partial")
      expect({ edits, ...clean }).not.toEqual({ edits, ...before });
    before = clean;
  }
  expect(await site.build("cached")).toEqual(before);
  expect(site.worked).toEqual([false, false]);
}, 180_000);

test("an edit to a page runs neither Sass nor a minifier, unless the cache is damaged", async () => {
  const site = new Site();
  await site.build("cached");
  expect(site.worked).toEqual([true, true]);
  EDITS["a page"](site);
  const whole = await site.build("cached");
  expect(site.worked).toEqual([false, false]);

  const folder = site.project.path("caches/cached/decant/results");
  for (const file of fs.readdirSync(folder).map((name) => path.join(folder, name)))
    fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace(/top|console/g, "pot"));
  expect(await site.build("cached")).toEqual(whole);
  expect(site.worked).toEqual([true, true]);
});

test("a cache folder that cannot be written is no error", async () => {
  const site = new Site();
  const clean = await site.buildClean();
  fs.writeFileSync(site.project.path("caches/cached"), "a file, where a folder is needed");
  expect(await site.build("cached")).toEqual(clean);
});

test("a loader that is an ES module loads, also from the cache of compiled code", async () => {
  const project = new CliProject({
    "index.html": "<!doctype html><script type=module src=a.ts></script>",
    "a.ts": 'import text from "./loader.mjs!./b.txt"; console.log(text);',
    "b.txt": "quiet",
    "loader.mjs": 'await 0; export default (text) => `export default "${text.toUpperCase()}"`;',
  });
  for (const out of ["first", "second"]) {
    await project.built("--prune", "--out", out);
    expect(Object.values(project.texts(out)).join()).toContain("QUIET");
  }
});

test("the cache is never published", async () => {
  const project = new CliProject({
    "index.html": "<!doctype html><link rel=stylesheet href=a.scss>",
    "a.scss": '@use "old";',
    "node_modules/old/_index.scss": "a { top: 0 }",
    "node_modules/old/a.txt": "",
  });
  await project.built();
  expect(fs.readdirSync(project.path("node_modules/.cache/decant/results"))).not.toEqual([]);
  await project.built("--include", "node_modules");
  const names = Object.keys(project.texts("dist"));
  expect(names.filter((name) => name.startsWith("node_modules"))).toEqual([
    "node_modules/old/a.txt",
  ]);
});
