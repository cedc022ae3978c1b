const { defaultMinimizerOptions } = require("@decant/html-loader");
const { minify } = require("../dist/html/minify");

/** Minifies HTML that has no holes. By default it is a string, with the default options. */
async function minified(text, how = {}) {
  const settings = { options: defaultMinimizerOptions, preformatted: [], isPage: false, ...how };
  return (await minify({ text, scanned: text, holes: [] }, settings)).text;
}

module.exports = { minified };
