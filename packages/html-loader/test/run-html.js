const vm = require("node:vm");
const { Project } = require("../../../e2e/support");

const LOADER = "@decant/html-loader";

/** Each named file holds its own name. */
const files = (...names) => Object.fromEntries(names.map((name) => [name, name]));

/** Runs a build's main.js as a page at http://site.test/ would, and gives what it exports. */
function runBundle(output) {
  const context = { URL, module: {}, document: { baseURI: "http://site.test/" } };
  vm.runInNewContext(output.text("main.js"), Object.assign(context, { self: context }));
  return { exported: context.module.exports, context };
}

function stringConfig({ options, loader = LOADER, rules = [], ...config } = {}) {
  return {
    entry: "./page.html",
    ...config,
    module: { rules: [...(loader ? [{ test: /\.html$/, loader, options }] : []), ...rules] },
    output: {
      publicPath: "/",
      assetModuleFilename: "out/[name][ext]",
      library: { type: "commonjs2" },
      ...config.output,
    },
  };
}

/** Builds page.html as a string. In `html`, the URL of an emitted a.png reads `{a.png}`. */
async function runHtml(page, others = {}, config = {}) {
  const output = await new Project({ "page.html": page, ...others }).build(stringConfig(config));
  if (output.errors.length > 0) return { output };
  const { exported, context } = runBundle(output);
  const raw = exported.default ?? exported;
  const html = raw.replace?.(
    /(?:http:\/\/site\.test)?\/out\/(.+?\.(?:png|svg|css|js|mp4))/g,
    "{$1}",
  );
  return { output, exported, context, raw, html };
}

module.exports = { files, LOADER, runBundle, runHtml, stringConfig };
