const path = require("node:path");
const CssExtractPlugin = require("@decant/css-extract-plugin");
const { HtmlEntryPlugin } = require("@decant/html-loader");

module.exports = {
  mode: "production",
  context: __dirname,
  entry: {},
  output: { path: path.join(__dirname, "dist"), clean: true },
  module: {
    rules: [
      { test: /\.html$/, loader: "@decant/html-loader", options: { includes: true } },
      { test: /\.css$/, loader: CssExtractPlugin.loader },
    ],
  },
  plugins: [new HtmlEntryPlugin({ pages: "src" }), new CssExtractPlugin()],
  devServer: { host: "127.0.0.1", static: false },
};
