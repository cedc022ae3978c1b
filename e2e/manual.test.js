const fs = require("node:fs");
const path = require("node:path");
const CssExtractPlugin = require("@decant/css-extract-plugin");
const { globSync } = require("tinyglobby");
const { computedStyle, openPage, Project, serve, siteConfig } = require("./support");
const { buildFiles, filesIn, pluginOptionsIn, read, ROOT } = require("./support/manual");

const list = (...patterns) => globSync(patterns, { cwd: ROOT, ignore: "**/node_modules/**" });
const codesIn = (names, pattern) => [...new Set(names.map(read).join("").match(pattern))].sort();

/** Builds `files` with the webpack.config.js that a document shows. */
const buildExample = (document, files) =>
  buildFiles({ ...files, "webpack.config.js": filesIn(document)["webpack.config.js"] });

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';

const codes = codesIn(list("packages/*/src/**/diagnostics.ts"), /DECANT_\w+(?=:)/g);

test("errors.md lists every diagnostic code", () => {
  expect(codes.length).toBeGreaterThan(40);
  expect(codesIn(["docs/errors.md"], /(?<=^- `)DECANT_\w+/gm)).toEqual(codes);
});

test("a test raises each diagnostic code", () => {
  const tested = codesIn(list("packages/*/test/*.js", "e2e/*.js"), /DECANT_\w+/g);
  expect(codes.filter((code) => !tested.includes(code))).toEqual([]);
});

test("every link in the manual leads to a file and a heading", () => {
  const anchorsOf = (name) =>
    read(name)
      .match(/(?<=^#+ ).*/gm)
      .map((title) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
  const broken = list("**/*.md").flatMap((name) =>
    Array.from(read(name).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g))
      .filter(([, file, anchor]) => {
        const target = file ? path.join(path.dirname(name), file) : name;
        return (
          !fs.existsSync(path.join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor))
        );
      })
      .map(([link]) => `${name}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test("architecture.md names every top-level folder and phase, and none that does not exist", () => {
  const named = read("docs/architecture.md").match(/(?<=`)[\w/-]+(?:\/|\.ts)(?=`)/g);
  const files = list("packages/*/src/**")
    .map((file) => `/${file}`)
    .join("\n");
  expect(named.filter((name) => !files.includes(`/${name}`))).toEqual([]);
  const folders = list("packages/!(cli)/src/*/*", "packages/html-loader/src/site/*/*").map(
    (file) => `${path.basename(path.dirname(file))}/`,
  );
  expect(folders.filter((folder) => !named.some((name) => name.startsWith(folder)))).toEqual([]);
});

test("the config of pages.md builds a page", async () => {
  const output = await buildExample("docs/pages.md", {
    "src/index.html": '<link rel="stylesheet" href="a.css"><p>',
    "src/a.css": "p { top: 1px }",
  });
  const page = await openPage((await serve(output.folder)).url);
  expect(await computedStyle(page, "p", "top")).toBe("1px");
});

test("the packages' configs build a template and Sass", async () => {
  const html = await buildExample("packages/html-loader/README.md", {
    "src/index.js": 'import html from "./a.html"; self.html = html;',
    "src/a.html": '<img src="a.svg">',
    "src/a.svg": SVG,
  });
  expect(html.text("main.js")).toContain(html.name(/\.svg$/));
  const css = await buildExample("packages/css-extract-plugin/README.md", {
    "src/index.js": 'import "./a.scss";',
    "src/a.scss": "$gap: 1px; p { top: $gap }",
  });
  expect(css.text("main.css")).toMatch(/top: ?1px/);
});

test("extract-loader's config emits a page, its sheet and the sheet's image", async () => {
  const output = await buildExample("packages/extract-loader/README.md", {
    "src/index.html": '<link rel="stylesheet" href="a.css">',
    "src/a.css": "p { background: url(a.svg) }",
    "src/a.svg": SVG,
  });
  expect(output.text("index.html")).toContain(output.name(/\.css$/));
  expect(output.text(/\.css$/)).toContain(`../${output.name(/\.svg$/)}`);
});

test("chunk-tools' config writes its chunks and reports", async () => {
  const output = await buildExample("packages/chunk-tools/README.md", {
    "src/index.js": 'self.camelCase = require("camelcase");',
  });
  const { entries } = JSON.parse(output.text("chunks.json"));
  expect(entries.main.js).toEqual(["manifest.js", "vendor.js", "main.js"]);
  expect(JSON.parse(output.text("costs.json")).estimated).toBe(false);
});

test("the file behind a computed URL is published only under `mirror`", async () => {
  const files = {
    "src/index.html": '<!doctype html><img><script>document.images[0].src = "a" + ".svg"</script>',
    "src/a.svg": SVG,
  };
  const widthIn = async ({ folder }) =>
    (await openPage((await serve(folder)).url)).$eval("img", (image) => image.naturalWidth);
  const mirrored = siteConfig({ mode: "production" }, pluginOptionsIn("docs/mirror.md"));
  expect(await widthIn(await buildExample("docs/pages.md", files))).toBe(0);
  expect(await widthIn(await new Project(files).build(mirrored))).toBe(7);
});

test("the options of mirror.md leave out and take in what it says", async () => {
  const project = new Project({
    "src/index.html": '<!doctype html><link rel="stylesheet" href="a.scss">',
    "src/a.scss": "$gap: 1px; p { top: $gap }",
    "src/drafts/b.html": "<!doctype html>",
    "src/art/c.psd": "",
    "src/art/d.txt": "",
    "src/package.json": "{}",
    "src/.env": "",
  });
  const sass = { test: /\.scss$/, use: [CssExtractPlugin.loader, "sass-loader"] };
  const config = siteConfig({ module: { rules: [sass] } }, pluginOptionsIn("docs/mirror.md", 1));
  const { names } = (await project.build(config)).clean();
  expect(names).toEqual(["a.css", "art/d.txt", "index.html", "package.json"]);
});
