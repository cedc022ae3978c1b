const CssExtractPlugin = require("@decant/css-extract-plugin");

/** Every sheet of the build goes into styles.css. */
const ONE_FILE = {
  splitChunks: {
    cacheGroups: {
      styles: { name: "styles", type: "css/mini-extract", chunks: "all", enforce: true },
    },
  },
};

function cssConfig({ Plugin = CssExtractPlugin, options, rules = [], ...config } = {}) {
  return {
    entry: "./index.js",
    ...config,
    module: {
      rules: [{ test: /\.css$/, use: [Plugin.loader, "css-loader"], sideEffects: true }, ...rules],
    },
    optimization: { minimize: false, ...config.optimization },
    plugins: [new Plugin(options), ...(config.plugins ?? [])],
  };
}

/** `{ "a.css": ".a{top:0}", ... }` */
function sheetsNamed(names) {
  return Object.fromEntries(Array.from(names, (name) => [`${name}.css`, `.${name}{top:0}`]));
}

/** The names of such sheets, in the order in which `css` has them. */
function orderIn(css) {
  return Array.from(css.matchAll(/\.(\w+)\{top/g), ([, name]) => name).join(" ");
}

module.exports = { cssConfig, ONE_FILE, orderIn, sheetsNamed };
