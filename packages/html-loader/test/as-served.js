// Compares a built site with its source, in Chromium. A site's scripts leave what they saw in the
// global `result`, which may be a promise.
const { openPage, Project, serve, siteConfig } = require("../../../e2e/support");
const { troublesOf } = require("./run-site");

/** HtmlEntryPlugin's options for each way to build a folder. */
const WAYS = {
  pruned: { pages: "site" },
  mirrored: { pages: "site", mirror: true },
};

const inSite = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`site/${name}`, content]));

/** A page with a doctype and a charset. */
const page = (body, head = "") => `<!doctype html><meta charset="utf-8">${head}<body>${body}`;

/** A script that gives the value of `code` as the result, once the page has loaded. */
const report = (code, attributes = "") =>
  `<script ${attributes}>onload = () => { self.result = (async () => ${code})() }</script>`;

async function observe(tab, folder, { url = "", prefix, intercept }) {
  const server = await serve(folder, { prefix, intercept: intercept?.(folder) });
  tab.failures.length = tab.scriptErrors.length = 0;
  await tab.goto(server.url + url);
  const isSet = await tab
    .waitForFunction(() => "result" in self, null, { timeout: 8000 })
    .then(
      () => true,
      () => false,
    );
  const result = isSet ? await tab.evaluate(() => self.result).catch(String) : "no result";
  return { result, troubles: troublesOf(tab).map((text) => text.replaceAll(server.url, "")) };
}

/**
 * Expects `files` to give `result` when served, and the same when built in each of `ways`, with no
 * new failed request or script error. `warnings` are the codes that the build may and must give.
 */
async function expectAsServed(site) {
  const { files, result, ways = Object.keys(WAYS), plugin, config, loader, warnings = [] } = site;
  const project = new Project(inSite(files));
  site.prepare?.(project);
  const tab = await openPage("about:blank");
  const served = await observe(tab, project.path("site"), { ...site, prefix: site.sourcePrefix });
  expect(served.result).toEqual(result);
  let output;
  for (const way of ways) {
    const own = { mode: "production", ...(config?.(project) ?? {}) };
    output = await project.build(siteConfig(own, { ...WAYS[way], ...plugin }, loader));
    const codes = output.warnings.map((warning) => /DECANT_\w+/.exec(warning)?.[0] ?? warning);
    expect({ way, errors: output.errors, codes }).toEqual({ way, errors: [], codes: warnings });
    expect({ way, ...(await observe(tab, output.folder, site)) }).toEqual({ way, ...served });
    await site.check?.(output, way);
  }
  return output;
}

/** One test for each of `sites`, which are by title. */
function testAsServed(sites, shared = {}) {
  for (const [title, site] of Object.entries(sites)) {
    test(title, () => expectAsServed({ ...shared, ...site }));
  }
}

const svg = (width) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="1"/>`;

/** Code for the width of the image that a computed style names, or 0 if it does not load. */
const widthOfBackground = (selector) => `{
  const image = new Image();
  image.src = getComputedStyle(document.querySelector("${selector}")).backgroundImage.slice(5, -2);
  return image.decode().then(() => image.width, () => 0);
}`;

/** Code for the red part of an element's colour. */
const redOf = (selector) =>
  `parseInt(getComputedStyle(document.querySelector("${selector}")).color.slice(4))`;

module.exports = {
  inSite,
  page,
  redOf,
  report,
  svg,
  testAsServed,
  WAYS,
  widthOfBackground,
};
