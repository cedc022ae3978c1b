const path = require("node:path");

const EXTRACT = "@decant/extract-loader";

/** A rule that emits what `use` makes of the files that `test` picks. */
function emitted(test, use, filename = "[name][ext]", options) {
  return {
    test,
    type: "asset/resource",
    generator: { filename },
    use: [{ loader: EXTRACT, options }, ...[use].flat()],
  };
}

const images = (filename = "img/[name][ext]") => ({
  test: /\.png$/,
  type: "asset/resource",
  generator: { filename },
});

/** The URLs in the `url()`, `src` and `href` of a text. */
function urlsIn(text) {
  return Array.from(text.matchAll(/(?:url\(|src=|href=)"?([^")\s>]+)/g), (match) => match[1]);
}

/** The output files that the relative URLs in the file `name` lead to. */
function filesNamedBy(output, name) {
  return urlsIn(output.text(name)).map((url) =>
    output.name(path.posix.join(path.posix.dirname(output.name(name)), decodeURIComponent(url))),
  );
}

/** What the entry of a build with `library: { type: "commonjs2" }` exports by default. */
function exportOf(output) {
  const module = {};
  new Function("module", output.text("main.js"))(module);
  return module.exports.default;
}

module.exports = { EXTRACT, emitted, exportOf, filesNamedBy, images, urlsIn };
