// `npm start`: builds the example site, or the folder of pages that is named, and says what it wrote.
const fs = require("node:fs");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { isWithin } = require("@decant/core");
const CssExtractPlugin = require("@decant/css-extract-plugin");
const { HtmlEntryPlugin } = require("@decant/html-loader");
const webpack = require("webpack");

const USAGE = "Usage: npm start -- [folder of pages] [--out folder]";
const LISTED_FILES = 40;
const checkout = path.resolve(__dirname, "..");
// npm runs scripts in the checkout; paths are meant from where it was called.
const from = process.env.INIT_CWD ?? process.cwd();

const shown = (file) => (isWithin(from, file) ? path.relative(from, file) || "." : file);

function fail(message) {
  console.error(`${message}\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  try {
    const options = { out: { type: "string" } };
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    if (positionals.length > 1) fail("Name one folder.");
    return { folder: positionals[0], out: values.out && path.resolve(from, values.out) };
  } catch (error) {
    return fail(error.message);
  }
}

function configFor(folder, out) {
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    fail(`${folder} is not a folder.`);
  const own = path.join(
    isWithin(folder, checkout) ? require("node:os").tmpdir() : checkout,
    "dist",
  );
  const outputPath = out ?? path.join(own, path.basename(folder));
  if (isWithin(folder, outputPath) || isWithin(outputPath, folder)) {
    fail(`The output folder ${outputPath} and ${folder} must lie apart.`);
  }
  return {
    context: folder,
    entry: {},
    // Only a folder of our own choosing is emptied.
    output: { path: outputPath, clean: !out },
    module: {
      rules: [
        { test: /\.html?$/i, loader: require.resolve("@decant/html-loader") },
        { test: /\.css$/i, loader: CssExtractPlugin.loader },
        { test: /\.s[ac]ss$/i, use: [CssExtractPlugin.loader, require.resolve("sass-loader")] },
      ],
    },
    plugins: [new HtmlEntryPlugin({ pages: "." }), new CssExtractPlugin()],
  };
}

function progressPlugin() {
  let last = "";
  return new webpack.ProgressPlugin((fraction, step) => {
    if (process.stderr.isTTY) {
      process.stderr.write(
        `\r\x1b[K${fraction < 1 ? `${Math.floor(fraction * 100)}% ${step}` : ""}`,
      );
    } else if (step && step !== last) {
      console.error(`${Math.floor(fraction * 100)}% ${(last = step)}`);
    }
  });
}

function report(stats, outputPath) {
  const problems = stats.toString({ preset: "errors-warnings", colors: process.stderr.isTTY });
  if (stats.hasErrors() || stats.hasWarnings()) console.error(problems);
  if (stats.hasErrors()) {
    console.error("\nThe build failed, and nothing was written.");
    process.exitCode = 1;
    return;
  }
  const isPage = ({ name }) => Number(/\.html?$/i.test(name));
  const files = stats.compilation
    .getAssets()
    .map(({ name, source }) => ({ name: name.replace(/\?.*/, ""), size: source.size() }))
    .sort((a, b) => isPage(b) - isPage(a) || b.size - a.size);
  for (const { name, size } of files.slice(0, LISTED_FILES)) {
    console.log(`${(size / 1000).toFixed(1).padStart(9)} kB  ${name}`);
  }
  if (files.length > LISTED_FILES)
    console.log(`${"".padEnd(14)}and ${files.length - LISTED_FILES} smaller files`);
  const seconds = ((stats.endTime - stats.startTime) / 1000).toFixed(1);
  console.log(`\nWrote ${files.length} files to ${shown(outputPath)} in ${seconds} s.`);
}

const { folder, out } = readArguments();
const example = () => require("../examples/site/webpack.config");
const config = folder ? configFor(path.resolve(from, folder), out) : example();
if (!folder && out) config.output = { path: out };
console.error(`Building ${shown(config.context)}`);
const plugins = [...config.plugins, progressPlugin()];
webpack({ ...config, mode: "production", performance: false, plugins }, (error, stats) => {
  if (error) throw error;
  report(stats, stats.compilation.outputOptions.path);
});
