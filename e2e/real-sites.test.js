const fs = require("node:fs");
const path = require("node:path");
const { buildSite, comparePage, NO_DIFFERENCES, NODE_MODULES } = require("./support");

const pagesIn = (folder) =>
  fs.readdirSync(path.join(NODE_MODULES, folder)).filter((name) => name.endsWith(".html"));

const addsAnItem = async (page) => {
  await page.fill("#new-todo", "Decant the wine");
  await page.press("#new-todo", "Enter");
  expect(await page.textContent("#todo-list label")).toBe("Decant the wine");
};

const SITES = [
  { folder: "html5-boilerplate/dist" },
  {
    folder: "startbootstrap-sb-admin-2",
    pages: ["index.html", "tables.html", "login.html"],
    selection: ".",
  },
  { folder: "startbootstrap-creative/dist" },
  { folder: "reveal.js", pages: ["index.html"] },
  { folder: "todomvc/examples/backbone", use: addsAnItem },
  // It injects by parameter name, so a minifier that renames breaks it.
  { folder: "todomvc/examples/angularjs-perf", use: addsAnItem },
  { folder: "jquery-ui-dist" },
  { folder: "game-2048" },
  { folder: "98.css/dist" },
  { folder: "webslides", pages: ["index.html", "demos/keynote.html"] },
  {
    folder: "lightbox2",
    pages: ["examples/index.html"],
    selection: ".",
    async use(page) {
      await page.click("a[data-lightbox]");
      await page.waitForSelector("#lightboxOverlay");
    },
  },
];

describe.each(SITES)("$folder", ({ folder, pages, selection = pages, use }) => {
  const source = path.join(NODE_MODULES, folder);
  let output;

  beforeAll(async () => {
    output = (await buildSite(source, selection)).clean();
  }, 180_000);

  test.each(pages ?? pagesIn(folder))("%s looks and behaves as its source", async (name) => {
    const { differences, page } = await comparePage(source, output, name);
    expect(differences).toEqual(NO_DIFFERENCES);
    await use?.(page);
  });

  test("its scripts and stylesheets have a hash in their names", () => {
    const code = output.names.filter((name) => /\.(?:js|css)$/.test(name));
    expect(code).not.toEqual([]);
    expect(code.filter((name) => !/[\da-f]{8}\.\w+$/.test(name))).toEqual([]);
  });
});
