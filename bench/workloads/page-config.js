const fs = require("node:fs");
const path = require("node:path");
const { decantPath } = require("../checkout");

function rules(htmlLoader, CssPlugin, cssLoaders, minimize) {
  return [
    { test: /\.html$/, loader: htmlLoader, options: { minimize } },
    { test: /\.css$/, use: [CssPlugin.loader, ...cssLoaders] },
  ];
}

function decantPageConfig(job, minimize, options) {
  const htmlLoader = decantPath(job, "html-loader");
  const { HtmlEntryPlugin } = require(htmlLoader);
  const CssExtractPlugin = require(decantPath(job, "css-extract-plugin"));
  return {
    entry: {},
    module: { rules: rules(htmlLoader, CssExtractPlugin, [], minimize) },
    plugins: [new HtmlEntryPlugin({ pages: "src", ...options }), new CssExtractPlugin()],
  };
}

/**
 * Builds each HTML file in src/ as a page. html-webpack-plugin takes stylesheets and scripts from
 * entries and not from the page, so the peer needs `entriesOf(page)`: `{ name: [request] }`.
 */
function pageConfig(job, entriesOf, minimize = false) {
  const { contender, root } = job;
  const pages = fs.readdirSync(path.join(root, "src")).filter((name) => name.endsWith(".html"));
  if (contender === "built-in") {
    const entry = Object.fromEntries(
      pages.map((page) => [path.basename(page, ".html"), `./src/${page}`]),
    );
    return { entry, experiments: { html: true, css: true } };
  }
  if (contender === "decant") return decantPageConfig(job, minimize);
  const HtmlWebpackPlugin = require("html-webpack-plugin");
  const MiniCssExtractPlugin = require("mini-css-extract-plugin");
  const pluginFor = (page) =>
    new HtmlWebpackPlugin({
      template: `./src/${page}`,
      filename: page,
      chunks: Object.keys(entriesOf(page)),
      chunksSortMode: "manual",
      // html-loader has minified it, if anything is to.
      minify: false,
    });
  return {
    entry: Object.assign({}, ...pages.map(entriesOf)),
    module: { rules: rules("html-loader", MiniCssExtractPlugin, ["css-loader"], minimize) },
    plugins: [...pages.map(pluginFor), new MiniCssExtractPlugin()],
    // Two entries on one page need one runtime for hot updates to work.
    ...(job.measure === "paint" && { optimization: { runtimeChunk: "single" } }),
  };
}

module.exports = { decantPageConfig, pageConfig };
