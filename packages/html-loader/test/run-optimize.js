const { openPage, Project, serve, siteConfig } = require("../../../e2e/support");

const HEAD =
  '<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">';
const PHONE = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2 };
const DESKTOP = { viewport: { width: 1280, height: 800 } };

/** Builds `files` as the folder site/, with `optimize`. `project` may be one that was built before. */
async function optimize(files, plugin = {}, project = new Project({ "node_modules/.keep": "" })) {
  project.write(
    Object.fromEntries(Object.entries(files).map(([name, content]) => [`site/${name}`, content])),
  );
  const options = { pages: "site", mirror: true, optimize: true, ...plugin };
  const output = await project.build(siteConfig({ mode: "production" }, options));
  return Object.assign(output, { project, source: project.path("site") });
}

/** Opens a page of a folder. `page.requests` has the paths that it has asked for. */
async function visit(folder, name = "index.html", { intercept, ...options } = PHONE) {
  const server = await serve(folder, { intercept });
  return Object.assign(await openPage(server.url + name, options), { requests: server.requests });
}

/** What `read(page)` gives for the source, and for the output. */
function onBothSides(output, name, read, options) {
  return Promise.all(
    [output.source, output.folder].map(async (folder) => read(await visit(folder, name, options))),
  );
}

module.exports = { DESKTOP, HEAD, onBothSides, optimize, PHONE, visit };
