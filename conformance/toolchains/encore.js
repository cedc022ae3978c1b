// Symfony's Encore: two entries that share a package's sheet, Sass, an image and a lazy chunk.
module.exports = {
  name: "@symfony/webpack-encore",
  devDependencies: {
    "@babel/core": "^7.26.0",
    "@babel/preset-env": "^7.26.0",
    "@symfony/webpack-encore": "5.1.0",
    bootstrap: "5.3.3",
    sass: "^1.80.0",
    "sass-loader": "^16.0.1",
    webpack: "^5.76.0",
    "webpack-cli": "^5.1.4",
  },
  command: "npx encore production",
  output: "public",
  files: {
    "webpack.config.js": `const Encore = require("@symfony/webpack-encore");
      Encore.setOutputPath("public/build/")
        .setPublicPath("/build")
        .addEntry("app", "./assets/app.js")
        .addEntry("admin", "./assets/admin.js")
        .addStyleEntry("print", "./assets/print.css")
        .splitEntryChunks()
        .enableSingleRuntimeChunk()
        .enableSassLoader()
        .configureFilenames({ css: "[name].css", js: "[name].js" });
      const config = Encore.getWebpackConfig();
      // A chunk's number is a hash of its modules' names, which are each plugin's own.
      config.optimization.chunkIds = "named";
      config.optimization.splitChunks.cacheGroups.defaultVendors = { test: /node_modules/, name: "vendors" };
      module.exports = config;
      if (!config.plugins.some((plugin) => plugin.constructor.name === "MiniCssExtractPlugin")) {
        throw new Error("The plugin is not found by its class name.");
      }`,
    "assets/app.js": `import "bootstrap/dist/css/bootstrap.css";
      import "./app.scss";
      import(/* webpackChunkName: "lazy" */ "./lazy.js");`,
    "assets/admin.js": 'import "bootstrap/dist/css/bootstrap.css"; import "./admin.css";',
    "assets/lazy.js": 'import "./lazy.css";',
    "assets/app.scss": "$gap: 3px; .app { padding: $gap; .logo { background: url(./logo.svg) } }",
    "assets/admin.css": '@import "./print.css" print; .admin { color: green }',
    "assets/print.css": "nav { display: none }",
    "assets/lazy.css": ".lazy { color: blue }",
    "assets/logo.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
  },
};
