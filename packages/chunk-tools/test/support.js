const vm = require("node:vm");
const { Project } = require("../../../e2e/support");

/** The plugins that chunk-tools has to work with, for `describe.each`. */
const CSS_PLUGINS = ["@decant/css-extract-plugin", "mini-css-extract-plugin"];

/** `config` with stylesheets extracted by the named plugin. */
function withCss(name, config, options) {
  const Plugin = require(name);
  const use = name.startsWith("@decant") ? [Plugin.loader] : [Plugin.loader, "css-loader"];
  const rules = [
    { test: /\.css$/, use },
    { test: /\.scss$/, use: [...use, "sass-loader"] },
  ];
  return { ...config, module: { rules }, plugins: [new Plugin(options), ...config.plugins] };
}

/** A module that imports others, then logs its label when it runs. */
function logs(label, ...requests) {
  return `${requests.map((request) => `import "${request}";\n`).join("")}log("<${label}>");\n`;
}

/** The labels of the `logs` modules that an output file holds. */
function labelsIn(output, file) {
  return Array.from(output.text(file).matchAll(/"<([\w/-]+)>"/g), ([, label]) => label).sort();
}

/** The class names in a stylesheet, in order. */
function classesIn(output, file) {
  return Array.from(output.text(file).matchAll(/^\.([\w-]+)/gm), ([, name]) => name);
}

/** A page with no DOM, so it cannot fetch a chunk: `load` runs scripts and gives what they log. */
function pageFor(output) {
  const logged = [];
  const window = vm.createContext({ log: (label) => logged.push(label.slice(1, -1)) });
  window.self = window;
  return {
    window,
    async load(...files) {
      for (const file of files) vm.runInContext(output.text(file), window);
      await new Promise(setImmediate);
      return logged.splice(0);
    },
  };
}

function configure(config) {
  return {
    ...config,
    output: { publicPath: "/", ...config.output },
    optimization: { minimize: false, ...config.optimization },
  };
}

function build(files, config) {
  return new Project(files).build(configure(config));
}

const json = (output, file) => JSON.parse(output.text(file));

module.exports = {
  build,
  classesIn,
  configure,
  CSS_PLUGINS,
  json,
  labelsIn,
  logs,
  pageFor,
  withCss,
};
