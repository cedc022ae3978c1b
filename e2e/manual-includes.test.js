const path = require("node:path");
const { AgedProject, readTree } = require("./support");
const { filesIn, projectOf, ROOT } = require("./support/manual");

async function watchExample(files) {
  const project = projectOf(files, AgedProject);
  return project.watch(require(project.path("webpack.config.js")));
}

test("a header is shared, is no page, and is watched", async () => {
  const { first, edit } = await watchExample({
    ...filesIn("docs/includes.md"),
    "src/parts/logo.svg": "<svg/>",
    "src/index.html": "<!doctype html>",
    "src/parts/header.html": '<a href="../index.html"><img src="logo.svg"></a>',
    "src/parts/footer.html": "<footer></footer>",
  });
  expect(
    first
      .clean()
      .text("blog/post.html")
      .match(/<footer>/g),
  ).toHaveLength(2);
  expect(first.clean().text("blog/post.html")).toContain(
    `<a href="../index.html"><img src="../${first.name(/\.svg$/)}"`,
  );
  expect(first.names.filter((name) => name.endsWith(".html"))).toEqual([
    "blog/post.html",
    "index.html",
  ]);
  const second = await edit({ "src/parts/header.html": "<h1>New</h1>" });
  expect(second.clean().text("blog/post.html")).toContain("<h1>New</h1>");
});

test.each([
  ["eta", "templates/layout.eta", "about.html", "About"],
  ["nunjucks", "templates/layout.njk", "contact.html", "Contact"],
])("the recipe for %s fills a layout, and watches it", async (engine, layout, page, title) => {
  const files = readTree(path.join(ROOT, "examples/recipes", engine));
  const { first, edit } = await watchExample(files);
  const html = first.clean().text(page);
  expect(html).toContain(`<title>${title} | My site</title>`);
  expect(html).toContain(first.name(/\.svg$/));
  expect(html).toMatch(/<main>\s*<p>Hello<\/p>\s*<\/main>/);
  const second = await edit({ [layout]: `${files[layout]}<footer></footer>` });
  expect(second.clean().text(page)).toContain("<footer>");
});
