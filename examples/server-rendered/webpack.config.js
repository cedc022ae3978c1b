const path = require("node:path");
const { ChunkManifestPlugin, ChunkPlanPlugin } = require("@decant/chunk-tools");
const CssExtractPlugin = require("@decant/css-extract-plugin");

module.exports = {
  mode: "production",
  context: __dirname,
  entry: "./src/index.js",
  output: {
    path: path.join(__dirname, "dist"),
    publicPath: "/static/",
    filename: "[name].[contenthash:8].js",
    clean: true,
  },
  module: { rules: [{ test: /\.css$/, loader: CssExtractPlugin.loader }] },
  plugins: [
    new CssExtractPlugin({ filename: "[name].[contenthash:8].css" }),
    new ChunkPlanPlugin({ runtime: "runtime" }),
    new ChunkManifestPlugin(),
  ],
};
