const fs = require("node:fs");
const path = require("node:path");
const { photo, widePhoto } = require("../../../e2e/support");
const { CliProject } = require("./run-decant");

const FILES = {
  "package.json": "{}",
  "src/index.html":
    '<!doctype html><link rel="stylesheet" href="a.scss"><h1>Title</h1><img src="a.jpg?width=100&as=webp">',
  "src/a.scss": "h1 { height: 300px; background: url(b.jpg) center / cover }",
  "src/words.html":
    "<!doctype html><style>@font-face { font-family: A; src: url(a.woff2) } p { font-family: A }</style><p>Words",
  "src/a.woff2": fs.readFileSync(require.resolve("lato-font/fonts/lato-normal/lato-normal.woff2")),
  "src/a.jpg": photo(0),
  "src/b.jpg": widePhoto(),
};
const kilobytesOf = (stdout, page) =>
  new RegExp(`${page} +([\\d.]+) kB +([\\d.]+) kB`).exec(stdout).slice(1).map(Number);

test("the table counts images and fonts, and says when --optimize would help and what it did", async () => {
  const project = new CliProject(FILES);
  const plain = (await project.built()).stdout;
  expect(kilobytesOf(plain, "index.html")[1]).toBeCloseTo(widePhoto().length / 1000, -1);
  expect(kilobytesOf(plain, "words.html")[1]).toBeCloseTo(FILES["src/a.woff2"].length / 1000, -1);
  expect(plain).toContain("--optimize makes those lighter");

  const light = (await project.built("--optimize")).stdout;
  for (const page of ["index.html", "words.html"]) {
    const [before, after] = kilobytesOf(light, page);
    expect(after).toBeLessThan(before / 4);
  }
  expect(light).toMatch(/Styles were inlined.*--no-optimize-css/);
  expect(light).not.toContain("makes those lighter");
  const written = Object.values(project.texts("dist"));
  expect(written.filter((text) => text === String(widePhoto()))).toHaveLength(1);

  const partly = (await project.built("--optimize", "--no-optimize-css", "--no-optimize-fonts"))
    .stdout;
  expect(partly).not.toContain("inlined");
  expect(kilobytesOf(partly, "words.html")).toEqual(kilobytesOf(plain, "words.html"));
  expect(project.texts("dist")["index.html"]).toMatch(/^(?!.*<style).*\.avif/s);
});

test("without @decant/image-loader, each feature that needs it says what to install", async () => {
  const hide = `const Module = require("node:module"), resolve = Module._resolveFilename;
    Module._resolveFilename = (name, ...rest) => resolve(name.replace(/decant\\/image-loader$/, "decant/none"), ...rest);`;
  const config = `const { HtmlEntryPlugin } = require("@decant/html-loader");
    require("webpack")({ entry: "./src/words.html", mode: "none", plugins: [new HtmlEntryPlugin({ optimize: true })], output: { path: __dirname + "/out" },
      module: { rules: [{ test: /html$/, loader: "@decant/html-loader" }] } }, (error, stats) => console.log(stats.toString()));`;
  const project = new CliProject({ ...FILES, "hide.js": hide, "build.js": config }).linkPackages();
  const decant = (...parameters) =>
    project.node(
      "-r",
      "./hide.js",
      path.join(__dirname, "../bin/decant.js"),
      "build",
      ...parameters,
    );
  expect(await decant("--optimize")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("needs the package @decant/image-loader"),
  });
  expect(await decant()).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("Install @decant/image-loader"),
  });
  expect((await project.node("-r", "./hide.js", "build.js")).stdout).toContain(
    "DECANT_NO_IMAGE_LOADER",
  );
});
