const { computedStyle, openPage, Project, serve } = require("../../../e2e/support");
const { cssConfig } = require("./order-support");

const RED = "rgb(255, 0, 0)";
const BLUE = "rgb(0, 0, 255)";

const LAZY_SITE = {
  "index.js":
    'self.load = () => import(/* webpackChunkName: "lazy" */ "./lazy.js").then(() => "loaded", (error) => ({ ...error }));',
  "lazy.js": 'import "./lazy.css";',
  "lazy.css": "p { color: red }",
};

/** Builds a site with one lazy stylesheet, serves it and opens it. */
async function openLazySite({ files, head = "", intercept, ...config } = {}) {
  const project = new Project({ ...LAZY_SITE, ...files });
  const output = (await project.build(cssConfig(config))).clean();
  const script = config.output?.module ? 'type="module" src="main.mjs"' : 'src="main.js"';
  if (!output.names.includes("index.html")) {
    project.write({
      "dist/index.html": `<!doctype html><head>${head}</head><p>text</p><script ${script}></script>`,
    });
  }
  const server = await serve(output.folder, { intercept });
  const page = await openPage(server.url);
  return { ...server, output, page, load: () => page.evaluate(() => self.load()) };
}

const colorOf = (page) => computedStyle(page, "p", "color");

/** The attributes of each `<link>`. */
function linksOf(page) {
  return page.$$eval("link", (links) =>
    links.map((link) =>
      Object.fromEntries(Array.from(link.attributes, ({ name, value }) => [name, value])),
    ),
  );
}

module.exports = { BLUE, colorOf, LAZY_SITE, linksOf, openLazySite, RED };
