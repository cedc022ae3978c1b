// Renders each page with Eta. Its templates lie outside `pages`, so they are not built as pages.
const path = require("node:path");
const { HtmlEntryPlugin } = require("@decant/html-loader");
const { Eta } = require("eta");

const views = path.join(__dirname, "templates");

function preprocessor(html, loader) {
  loader.addContextDependency(views);
  return new Eta({ views }).renderString(html, { site: "My site" });
}

module.exports = {
  module: {
    rules: [{ test: /\.html$/, loader: "@decant/html-loader", options: { preprocessor } }],
  },
  plugins: [new HtmlEntryPlugin({ pages: "src" })],
};
