const fs = require("node:fs");
const { computedStyle, openPage, serve } = require("../../../e2e/support");
const { CliProject } = require("./run-decant");

jest.setTimeout(180_000);

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';

describe("a project with Sass, TypeScript, JSX, Tailwind, includes and public/", () => {
  const FILES = {
    "package.json": '{ "type": "module" }',
    "postcss.config.js": 'export default { plugins: { "@tailwindcss/postcss": {} } };',
    "tsconfig.json": JSON.stringify({
      compilerOptions: { jsx: "react", jsxFactory: "h", paths: { "@/*": ["./src/scripts/*"] } },
    }),
    "public/logo.svg": SVG,
    "src/index.html": `<!doctype html><title>Home</title>
      <link rel="stylesheet" href="tailwind.css"><link rel="stylesheet" href="styles/site.scss">
      <include src="partials/header.html"></include>
      <p class="p-[3px]">Text</p><script type="module" src="scripts/main.ts"></script>`,
    "src/drafts/next.html": "<!doctype html><title>Next</title>",
    "src/partials/header.html": '<header><img src="/logo.svg"></header>',
    "src/tailwind.css": '@import "tailwindcss/utilities" source(none); @source "./index.html";',
    "src/styles/site.scss": '@use "colors"; @use "parts/text"; header { color: colors.$wine }',
    "src/styles/_colors.scss": "$wine: rgb(122, 31, 61);",
    "src/styles/parts/_text.scss": "p { background: url(../../scripts/icon.svg) }",
    "src/scripts/main.ts": `import { view } from "@/view"; import icon from "./icon.svg";
      const node: Node = view(icon); document.body.append(node);`,
    "src/scripts/view.tsx": `import { h } from "./h.js"; import type { Url } from "./types";
      import styles from "./view.module.css";
      export const view = (src: Url) => <img id="icon" className={styles.icon} src={src} />;`,
    "src/scripts/types.ts": "export type Url = string;",
    "src/scripts/view.module.css": ".icon { top: 4px }",
    "src/scripts/h.ts": `export const h = (tag: string, properties: object) =>
      Object.assign(document.createElement(tag), properties);`,
    "src/scripts/icon.svg": SVG,
    "src/clip.ts": Buffer.from([0x47, 0x40, 0x11, 0x10, 0x00, 0xff]),
  };
  const OPTIONS = ["--exclude", "drafts", "--site-url", "https://example.com/repo/"];
  let project, result;

  beforeAll(async () => {
    project = new CliProject(FILES).linkPackages();
    result = await project.built(...OPTIONS);
  });

  test("works with no config, under the path of --site-url", async () => {
    const page = await openPage((await serve(project.path("dist"), { prefix: "/repo/" })).url);
    expect(await computedStyle(page, "header", "color")).toBe("rgb(122, 31, 61)");
    expect(await computedStyle(page, "p", "padding-top")).toBe("3px");
    expect(await computedStyle(page, "#icon", "top")).toBe("4px");
    const widths = await page.$$eval("img", (images) =>
      Promise.all(images.map((image) => image.decode().then(() => image.naturalWidth))),
    );
    expect([widths, page.failures, page.scriptErrors]).toEqual([[7, 7], [], []]);
  });

  test("publishes neither what it compiled nor what is excluded, but a video called .ts", () => {
    const names = Object.keys(project.texts("dist"));
    expect(names.filter((name) => /\.(?:scss|tsx?|html)$/.test(name))).toEqual([
      "clip.ts",
      "index.html",
    ]);
  });

  test("shows each page's weight, and what was left out", () => {
    expect(result.stdout).toMatch(/Before +After\nindex\.html +[\d.]+ k?B +[\d.]+ k?B\n/);
    expect(result.stdout).toMatch(/Left out:[^]*drafts/);
  });

  test("the config that it prints builds the same files", async () => {
    const { stdout } = await project.decant("config", "--out", "ejected", ...OPTIONS);
    project.write({ "webpack.config.js": stdout });
    expect(await project.node(require.resolve("webpack/bin/webpack.js"))).toMatchObject({
      status: 0,
    });
    const built = project.texts("dist");
    delete built[".decant-output.json"];
    expect(project.texts("ejected")).toEqual(built);
  });
});

test("with the pages at the top, the project's own files and dist/ stay out of the site", async () => {
  const project = new CliProject({
    "package.json": '{ "type": "commonjs" }',
    "package-lock.json": "{}",
    "node_modules/cellar/index.js": "export default 6;",
    "node_modules/cellar/package.json": "{}",
    "public/robots.txt": "",
    "index.html": '<!doctype html><script type="module" src="main.js"></script>',
    "old.html": "<!doctype html><title>Old</title>",
    "main.js": 'import bottles from "cellar"; document.title = bottles;',
  });
  await project.built();
  project.write({ "old.html": null, "dist/CNAME": "mine" });
  await project.built();
  const good = project.texts("dist");
  expect(Object.keys(good).filter((name) => !/^main\b.*\.js$/.test(name))).toEqual([
    ".decant-output.json",
    "CNAME",
    "index.html",
    "robots.txt",
  ]);
  expect(await (await openPage((await serve(project.path("dist"))).url)).title()).toBe("6");

  project.write({ "index.html": '<link rel="stylesheet" href="a.scss">', "a.scss": "a{top:$x}" });
  const { status, stderr } = await project.decant("build");
  expect([status, stderr]).toEqual([1, expect.stringContaining("Undefined variable")]);
  expect(stderr).not.toMatch(/^ +at /m);
  expect(project.texts("dist")).toEqual(good);
});

test("somebody else's file is replaced only with --overwrite", async () => {
  const project = new CliProject({
    "src/index.html": "<!doctype html>new",
    "www/index.html": "old",
  });
  const { status, stderr } = await project.decant("build", "--out", "www");
  expect([status, stderr]).toEqual([2, expect.stringContaining("--overwrite")]);
  expect(project.texts("www")).toEqual({ "index.html": "old" });
  await project.built("--out", "www", "--overwrite");
  expect(project.texts("www")["index.html"]).toContain("new");
});

test("--keep leaves files as they are, and does not go with --prune", async () => {
  const code = "// Adds.\nself.sum = 1 + 2;\n";
  const html = '<!doctype html><script src="demo/a.js"></script><script src="b.js"></script>';
  const project = new CliProject({ "index.html": html, "demo/a.js": code, "b.js": code });
  await project.built("--keep", "demo");
  const built = (name) => fs.readFileSync(project.path("dist", name), "utf8");
  expect([built("demo/a.js"), built(/b\.\w+\.js/.exec(built("index.html"))[0])]).toEqual([
    code,
    "self.sum=1+2;",
  ]);
  const { status, stderr } = await project.decant("build", "--keep", "demo", "--prune");
  expect([status, stderr]).toEqual([2, expect.stringContaining("--keep")]);
});
