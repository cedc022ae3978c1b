const { defaultMinimizerOptions } = require("@decant/html-loader");
const { tokenize } = require("../dist/html/tokens");
const { minify } = require("../dist/minify");
const { Policy } = require("../dist/policy");
const { Observations } = require("../dist/policy/observations");

/** Minifies HTML that has no holes. By default it is a string, with the default options. */
async function minified(text, how = {}) {
  const seen = new Observations();
  seen.addMarkup(text, tokenize(text));
  const preformatted = new Policy(seen).preformatted([]);
  const settings = { options: defaultMinimizerOptions, preformatted, isPage: false, ...how };
  return (await minify({ text, scanned: text, holes: [] }, settings)).text;
}

module.exports = { minified };
