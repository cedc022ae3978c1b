const { expectCount } = require("../output");
const { Content, countRules, image, range, styleEdit } = require("./content");

function* generate({ sheets, routes }, extension) {
  const content = new Content(1);
  for (const id of range(sheets)) {
    const hasImage = id % 4 === 0;
    if (hasImage) yield [`images/${id}.png`, image(id)];
    yield [
      `components/${id}${extension}`,
      content.stylesheet(`c${id}`, hasImage && `../images/${id}.png`),
    ];
    const [binding, name] =
      extension === ".css" ? ["", `"c${id}_0"`] : ["* as styles from ", `styles.c${id}_0`];
    yield [
      `components/${id}.js`,
      `import ${binding}"./${id}${extension}";\nexport default () => '<p class="' + ${name} + '">${content.prose(40)}</p>';\n`,
    ];
  }
  for (const route of range(routes)) {
    const ids = range(Math.ceil((sheets - route) / routes)).map((index) => index * routes + route);
    const imports = ids.map((id) => `import c${id} from "../components/${id}.js";\n`);
    yield [
      `routes/${route}.js`,
      `${imports.join("")}export default [${ids.map((id) => `c${id}`)}];\n`,
    ];
  }
  const loaders = range(routes).map((route) => `  () => import("./routes/${route}.js"),\n`);
  yield ["index.js", `globalThis.routes = [\n${loaders.join("")}];\n`];
}

function config({ contender }) {
  if (contender === "built-in") return { entry: "./src/index.js", experiments: { css: true } };
  const Plugin = require(
    contender === "peer" ? "mini-css-extract-plugin" : "@decant/css-extract-plugin",
  );
  const use = contender === "decant-alone" ? [Plugin.loader] : [Plugin.loader, "css-loader"];
  return {
    entry: "./src/index.js",
    module: { rules: [{ test: /\.css$/, use }] },
    plugins: [new Plugin()],
  };
}

function check(output, { sheets, routes }) {
  const files = output.matching(/\.css$/);
  const css = output.texts(/\.css$/).join("");
  expectCount("stylesheets", files.length, Math.min(sheets, routes));
  expectCount("rules", countRules(css), sheets * 12);
  expectCount(
    "images",
    new Set(files.flatMap((name) => output.namedBy(name))).size,
    Math.ceil(sheets / 4),
  );

  // Each component uses the class of its sheet's first rule, under whatever name that now has.
  const words = new Set(
    output
      .texts(/\.js$/)
      .join(" ")
      .match(/[\w-]+/g),
  );
  const firstClasses = Array.from(css.matchAll(/\.([\w\\-]+) \{\s*z-index: 0;/g), ([, name]) =>
    name.replaceAll("\\", ""),
  );
  expectCount(
    "classes that a script uses",
    new Set(firstClasses.filter((name) => words.has(name))).size,
    sheets,
  );
}

function workload(name, extension, noun, [behindCssLoader, alone]) {
  const title = (how) => (size) =>
    `${size.sheets} ${noun} in ${size.routes} lazy ${size.routes === 1 ? "route" : "routes"}, ${how}`;
  return {
    name,
    size: { sheets: 2000, routes: 50 },
    contenders: ["decant", "decant-alone", "peer", "built-in"],
    measures: ["cold", "watch", "warm"],
    rows: [
      {
        contender: "decant",
        title: title("behind css-loader"),
        targets: { ...behindCssLoader, memory: 0.7 },
      },
      {
        contender: "decant-alone",
        title: title("no css-loader"),
        targets: { ...alone, memory: 0.7 },
      },
    ],
    generate: (size) => generate(size, extension),
    config,
    check,
    edit: styleEdit(`components/0${extension}`),
  };
}

module.exports = [
  {
    ...workload("sheets", ".css", "stylesheets", [{ peer: 0.6 }, { peer: 0.5, builtIn: 1 }]),
    measures: ["cold", "watch", "warm", "scaling"],
    growths: [
      {
        title: "Stylesheets",
        of: "sheets",
        small: { sheets: 500, routes: 10 },
        large: { sheets: 5000, routes: 10 },
      },
      {
        title: "Lazy chunks",
        of: "routes",
        small: { sheets: 400, routes: 200 },
        large: { sheets: 4000, routes: 2000 },
      },
    ],
  },
  workload("modules", ".module.css", "CSS Modules", [{ peer: 0.65 }, { peer: 0.5 }]),
];
