const { openPage, Project, serve, siteConfig } = require("../../../e2e/support");

/** Builds `files` as a site: from index.html, or from `plugin.pages`. */
function buildPages(files, { plugin, loader, ...config } = {}) {
  return new Project(files).build(siteConfig(config, plugin, loader));
}

/** Opens a page of a build in Chromium, from a subfolder of its server. */
async function visit(output, name = "index.html", prefix = "/sub/folder/") {
  const server = await serve(output.clean().folder, { prefix });
  return Object.assign(await openPage(server.url + name), { server });
}

/** What went wrong on a page, apart from the icon that no page here has. */
const troublesOf = (page) => [
  ...page.failures.filter((url) => !url.endsWith("/favicon.ico")),
  ...page.scriptErrors,
];

/** The value of a global, once a script has set it. */
const globalOf = async (page, name) =>
  (await page.waitForFunction((name) => self[name], name)).jsonValue();

/** The output files that a page's `attribute`s lead to, in order. Throws for one that is missing. */
function targetsOf(output, name, attribute = "src|href") {
  const urls = output.text(name).matchAll(new RegExp(`\\s(?:${attribute})=["']?([^"'\\s>]+)`, "g"));
  return Array.from(urls, ([, url]) => {
    const { pathname } = new URL(url, `http://site.test/${name}`);
    return output.name(decodeURIComponent(pathname.slice(1)).replace(/(?<=^|\/)$/, "index.html"));
  });
}

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';
const PRODUCTION = { mode: "production" };

module.exports = { buildPages, globalOf, PRODUCTION, SVG, targetsOf, troublesOf, visit };
