const CssExtractPlugin = require("@decant/css-extract-plugin");
const { openPage, serve } = require("../../../e2e/support");
const { CLASSES } = require("./order-apps");

const BODY = CLASSES.map((name) => `<p class="${name}"></p>`).join("");

/** Writes index.html with the files of every entry, as html-webpack-plugin does, but in no time. */
function writePage(compiler) {
  compiler.hooks.thisCompilation.tap("test", (compilation) =>
    compilation.hooks.processAssets.tap({ name: "test", stage: Infinity }, () => {
      const files = new Set(
        [...compilation.entrypoints.values()].flatMap((each) => each.getFiles()),
      );
      const type = compilation.outputOptions.module ? 'type="module"' : "defer";
      const tags = [...files]
        .filter((file) => !file.includes("hot-update"))
        .map((file) =>
          file.endsWith(".css")
            ? `<link rel="stylesheet" href="${file}">`
            : `<script ${type} src="${file}"></script>`,
        );
      const html = `<!doctype html><head>${tags.join("")}</head><body>${BODY}`;
      compilation.emitAsset("index.html", new compiler.webpack.sources.RawSource(html));
    }),
  );
}

function configWith(use, plugins, { plugins: more = [writePage], ...config }) {
  return {
    entry: "./index.js",
    mode: "production",
    ...config,
    module: { rules: [{ test: /\.css$/, use }] },
    optimization: { minimize: false, ...config.optimization },
    plugins: [...plugins, ...more],
  };
}

function exactConfig({ behind = [], options, ...config } = {}) {
  const plugin = new CssExtractPlugin({ order: "exact", ...options });
  return configWith([CssExtractPlugin.loader, ...behind], [plugin], config);
}

/** The oracle: style-loader adds each sheet once, when it is first imported. */
function styleLoaderConfig(project, config = {}) {
  const output = { ...config.output, path: project.path("oracle") };
  return configWith(["style-loader", "css-loader"], [], { ...config, output });
}

/** In the browser. Each tour gets a frame; a step is a route, or a list of routes to load at once. */
async function tourInFrames([url, tours]) {
  const results = [];
  for (const tour of tours) {
    const frame = Object.assign(document.createElement("iframe"), { src: url });
    await new Promise((resolve) => {
      frame.onload = resolve;
      document.body.append(frame);
    });
    const view = frame.contentWindow;
    const colors = () =>
      Array.from(view.document.querySelectorAll("p"), (p) => view.getComputedStyle(p).color)
        .map((color) => /\d+/.exec(color)[0])
        .join(" ");
    const seen = [colors()];
    for (const step of tour) {
      await Promise.all([step].flat().map((route) => view.routes[route]()));
      seen.push(colors());
    }
    results.push(seen);
    frame.remove();
  }
  return results;
}

/** Serves a project's folder. The result gives the colours at the start and after each step of tours. */
async function tourGuide(project, serverOptions) {
  const { url } = await serve(project.root, serverOptions);
  project.write({ "index.html": "<!doctype html><body>" });
  const page = await openPage(url);
  return (folder, tours) => page.evaluate(tourInFrames, [`${url}${folder}/`, tours]);
}

module.exports = { BODY, exactConfig, styleLoaderConfig, tourGuide, writePage };
