const vm = require("node:vm");
const CssExtractPlugin = require("@decant/css-extract-plugin");
const { Project } = require("../../../e2e/support");

/** A config with one CSS rule. `behind` are the loaders after ours; `Plugin` may be the peer. */
function cssConfig(settings = {}) {
  const { Plugin = CssExtractPlugin, plugin, loader, behind = [], rules = [], ...rest } = settings;
  const use = [{ loader: Plugin.loader, options: loader }, ...behind];
  return {
    entry: "./index.js",
    ...rest,
    output: { pathinfo: false, assetModuleFilename: "[name][ext][query]", ...rest.output },
    module: { rules: [{ test: /\.css$/, use }, ...rules] },
    plugins: [new Plugin(plugin), ...(rest.plugins ?? [])],
  };
}

/** Builds `files`, from an index.js that imports a.css unless they bring their own. */
function build(files, settings) {
  return new Project({ "index.js": 'import "./a.css";', ...files }).build(cssConfig(settings));
}

/** The main.css of a build that has nothing to complain of. */
async function cssOf(files, settings) {
  return (await build(files, settings)).clean().text("main.css");
}

/** Runs main.js with no DOM, and gives what it put in `self.result`. */
function resultOf(output) {
  const self = { location: "http://site.test/main.js", URL, importScripts() {} };
  self.self = self;
  vm.runInNewContext(output.text("main.js"), self);
  return self.result && JSON.parse(JSON.stringify(self.result));
}

/** An index.js that leaves the exports of `file` in `self.result`. */
function exposing(file) {
  return `import * as all from "./${file}"; self.result = all;`;
}

/** CSS with no white space, for when only the rules matter. */
function squeezed(css) {
  return css.replace(/\s+/g, "");
}

module.exports = { build, cssConfig, cssOf, exposing, resultOf, squeezed };
