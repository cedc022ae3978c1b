// Renders each page with Nunjucks. Its templates lie outside `pages`, so they are not built as pages.
const path = require("node:path");
const { HtmlEntryPlugin } = require("@decant/html-loader");
const { Environment, FileSystemLoader } = require("nunjucks");

const views = path.join(__dirname, "templates");

function preprocessor(html, loader) {
  loader.addContextDependency(views);
  // An environment caches its templates, so a shared one would not see an edit.
  return new Environment(new FileSystemLoader(views)).renderString(html, { site: "My site" });
}

module.exports = {
  module: {
    rules: [{ test: /\.html$/, loader: "@decant/html-loader", options: { preprocessor } }],
  },
  plugins: [new HtmlEntryPlugin({ pages: "src" })],
};
