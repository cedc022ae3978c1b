// What each framework needs, as the source of a webpack config. `isHot` is defined there.
const { reactApp, svelteApp, vueApp } = require("../../e2e/support/framework-apps");

module.exports = [
  {
    name: "react",
    app: reactApp,
    packages: `react react-dom react-refresh @pmmmwh/react-refresh-webpack-plugin
      babel-loader @babel/core @babel/preset-react`,
    rule: String.raw`{ test: /\.js$/, exclude: /node_modules/, loader: "babel-loader", options: {
      presets: [["@babel/preset-react", { runtime: "automatic", development: isHot }]],
      plugins: isHot ? ["react-refresh/babel"] : [],
    } }`,
    plugins: 'isHot && new (require("@pmmmwh/react-refresh-webpack-plugin"))()',
    cssLoader: '"css-loader"',
    keepsState: true,
  },
  {
    name: "vue",
    app: vueApp,
    packages: "vue vue-loader sass sass-loader",
    rule: String.raw`{ test: /\.vue$/, loader: "vue-loader" }`,
    plugins: 'new (require("vue-loader").VueLoaderPlugin)()',
    cssLoader: `{ loader: "css-loader", options: {
      modules: { auto: (_, query) => query.includes("module"), namedExport: false },
    } }`,
    keepsState: true,
  },
  {
    name: "svelte",
    app: svelteApp,
    packages: "svelte svelte-loader",
    rule: String.raw`{ test: /\.svelte$/, loader: "svelte-loader", options: {
      emitCss: true, compilerOptions: { dev: isHot },
    } }`,
    plugins: "",
    cssLoader: '"css-loader"',
    // svelte-loader has no hot updates for Svelte 5, so an edit reloads the page.
    keepsState: false,
    more: 'resolve: { conditionNames: ["svelte", "..."] },',
  },
];
