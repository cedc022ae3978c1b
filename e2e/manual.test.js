const fs = require("node:fs");
const path = require("node:path");
const { globSync } = require("tinyglobby");
const { computedStyle, NODE_MODULES, openPage, Project, serve } = require("./support");

const ROOT = path.dirname(NODE_MODULES);
const read = (name) => fs.readFileSync(path.join(ROOT, name), "utf8");
const list = (...patterns) => globSync(patterns, { cwd: ROOT, ignore: "**/node_modules/**" });
const codesIn = (names, pattern) => [...new Set(names.map(read).join("").match(pattern))].sort();

/** Builds `files` with a config from a document, in which a block's first line names its file. */
async function buildExample(document, files, config = "webpack.config.js") {
  const blocks = read(document).matchAll(/^```js\n(\/\/ (\S+\.js)\n[^]*?)^```/gm);
  const project = new Project({
    ...files,
    ...Object.fromEntries(Array.from(blocks, ([, code, name]) => [name, code])),
  });
  fs.symlinkSync(NODE_MODULES, project.path("node_modules"), "junction");
  return (await project.build({ mode: "production", ...require(project.path(config)) })).clean();
}

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';

test("errors.md lists every diagnostic code, and a test raises each", () => {
  const codes = codesIn(list("packages/*/src/**/diagnostics.ts"), /DECANT_\w+(?=:)/g);
  expect(codes.length).toBeGreaterThan(40);
  expect(codesIn(["docs/errors.md"], /(?<=^\| `)DECANT_\w+/gm)).toEqual(codes);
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

test("the README's config builds a page", async () => {
  const output = await buildExample("README.md", {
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

test("the copy recipe brings in the files behind a computed URL", async () => {
  const files = {
    "src/index.html": '<img><script>document.images[0].src = "img/" + "a" + ".svg"</script>',
    "src/img/a.svg": SVG,
    "src/robots.txt": "",
  };
  const widthWith = async (config) => {
    const output = await buildExample("docs/pages.md", files, config);
    const page = await openPage((await serve(output.folder)).url);
    return page.$eval("img", (image) => image.naturalWidth);
  };
  expect([await widthWith("webpack.config.js"), await widthWith("webpack.copy.config.js")]).toEqual(
    [0, 7],
  );
});
