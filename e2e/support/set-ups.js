const CssExtractPlugin = require("@decant/css-extract-plugin");
const { HtmlEntryPlugin } = require("@decant/html-loader");

const pages = (...behindCssLoader) => ({
  entry: {},
  module: {
    rules: [
      { test: /\.html$/i, loader: "@decant/html-loader" },
      { test: /\.css$/i, use: [CssExtractPlugin.loader, ...behindCssLoader] },
    ],
  },
  plugins: [new HtmlEntryPlugin({ pages: "src" }), new CssExtractPlugin()],
});

const extracted = (test, filename, loader) => ({
  test,
  type: "asset/resource",
  generator: { filename },
  use: ["@decant/extract-loader", loader],
});

/** The ways to build a site whose home is src/index.html. Each call gives a fresh config. */
const SET_UPS = {
  pages: () => pages(),
  mirror: () => ({
    ...pages(),
    plugins: [new HtmlEntryPlugin({ pages: "src", mirror: true }), new CssExtractPlugin()],
  }),
  "pages with css-loader": () => pages("css-loader"),
  "extract-loader": () => ({
    entry: "./src/index.html",
    module: {
      rules: [
        extracted(/\.html$/i, "[name][ext]", "@decant/html-loader"),
        extracted(/\.css$/i, "css/[contenthash].css", "css-loader"),
      ],
    },
  }),
};

/** Each page is a template and each script a lazy route. All names are hashed. */
const app = (...behindCssLoader) => ({
  entry: "./app.js",
  output: { filename: "[name].[contenthash].js" },
  resolve: { extensions: [".js", ".pcss", ".css"] },
  module: {
    rules: [
      { test: /\.html$/i, loader: "@decant/html-loader" },
      {
        test: /\.p?css$/i,
        dependency: { not: "url" },
        use: [CssExtractPlugin.loader, ...behindCssLoader],
      },
    ],
  },
  plugins: [new CssExtractPlugin({ filename: "[name].[contenthash].css" })],
});

const APP_ENTRY = {
  "app.js":
    'require.context("./src", true, /html$/); require.context("./src", true, /js$/, "lazy");',
};

const APP_SET_UPS = { app: () => app(), "app with css-loader": () => app("css-loader") };

module.exports = { APP_ENTRY, APP_SET_UPS, SET_UPS };
