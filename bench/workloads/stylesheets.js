const { decantPath } = require("../checkout");
const { expectCount } = require("../output");
const { Content, countRules, image, range, styleEdit } = require("./content");

function* generate({ sheets, routes }, extension, contender, sharedPerRoute = 0) {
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
  const idsOf = (route) =>
    range(Math.ceil((sheets - route) / routes)).map((index) => index * routes + route);
  for (const route of range(routes)) {
    const borrowed = routes > 1 ? idsOf((route + 1) % routes).slice(0, sharedPerRoute) : [];
    const ids = idsOf(route).flatMap((id, index) => [id, ...borrowed.slice(index, index + 1)]);
    const imports = ids.map((id) => `import c${id} from "../components/${id}.js";\n`);
    yield [
      `routes/${route}.js`,
      `${imports.join("")}export default [${ids.map((id) => `c${id}`)}];\n`,
    ];
  }
  const loaders = range(routes).map((route) => `  () => import("./routes/${route}.js"),\n`);
  yield ["index.js", `globalThis.routes = [\n${loaders.join("")}];\n`];
  const script = contender === "vite" ? 'type="module" src="index.js"' : 'src="main.js"';
  yield ["index.html", `<!doctype html><p>text</p><script ${script}></script>\n`];
}

function config(job) {
  const { contender } = job;
  if (contender === "built-in") return { entry: "./src/index.js", experiments: { css: true } };
  const Plugin = require(
    contender === "peer" ? "mini-css-extract-plugin" : decantPath(job, "css-extract-plugin"),
  );
  const hasCssLoader = contender === "decant" || contender === "peer";
  const use = hasCssLoader ? [Plugin.loader, "css-loader"] : [Plugin.loader];
  return {
    entry: "./src/index.js",
    module: { rules: [{ test: /\.css$/, use }] },
    plugins: [new Plugin(contender === "decant-exact" ? { order: "exact" } : {})],
  };
}

function check(output, { sheets, routes }) {
  const files = output.matching(/\.css$/);
  const css = output.texts(/\.css$/).join("");
  if (files.length < Math.min(sheets, routes)) throw new Error("A route has no stylesheet.");
  // A sheet that routes share may be in several files.
  if (countRules(css) < sheets * 12) throw new Error("The output lacks rules.");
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
  const firstClasses = Array.from(
    css.matchAll(/\.([\w\\-]+) ?\{[^{}]*z-index: ?0\b/g),
    ([, name]) => name.replaceAll("\\", ""),
  );
  expectCount(
    "classes that a script uses",
    new Set(firstClasses.filter((name) => words.has(name))).size,
    sheets,
  );
}

function workloads(name, extension, noun) {
  const title = (how) => (size) =>
    `${size.sheets} ${noun} in ${size.routes} lazy ${size.routes === 1 ? "route" : "routes"}, ${how}`;
  const common = {
    size: { sheets: 2000, routes: 50 },
    generate: (size, contender) => generate(size, extension, contender),
    config,
    check,
  };
  const sheet = `components/0${extension}`;
  return {
    againstPeer: {
      ...common,
      name,
      contenders: ["decant", "decant-alone", "peer", "built-in"],
      measures: ["cold", "watch", "paint", "warm"],
      rows: [
        { contender: "decant", title: title("with css-loader") },
        { contender: "decant-alone", title: title("no css-loader") },
      ],
      edits: [styleEdit(sheet)],
      paint: {
        page: "index.html",
        sheet,
        start: "Promise.all(routes.map((load) => load())).then(() => {})",
      },
    },
    minified: {
      ...common,
      name: `${name}-minified`,
      contenders: ["decant-alone", "built-in"],
      measures: ["cold"],
      rows: [{ contender: "decant-alone", title: title("no css-loader, minified") }],
      config: (job) => ({ ...config(job), optimization: { minimize: true } }),
    },
    exactOrder: {
      ...common,
      name: `${name}-exact`,
      contenders: ["decant-exact", "decant-chunk"],
      measures: ["cold", "scaling"],
      rows: [{ contender: "decant-exact", title: title("no css-loader") }],
      growths: [
        {
          title: `order: "exact", ${noun}`,
          of: "sheets",
          small: common.size,
          large: { sheets: 20000, routes: 500 },
        },
      ],
    },
  };
}

const sheets = workloads("sheets", ".css", "stylesheets");
const modules = workloads("modules", ".module.css", "CSS Modules");

module.exports = [
  {
    ...sheets.againstPeer,
    // Not for CSS Modules: with no framework to accept their update, Vite reloads the page.
    contenders: [...sheets.againstPeer.contenders, "vite"],
    measures: [...sheets.againstPeer.measures, "scaling"],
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
  modules.againstPeer,
  sheets.minified,
  modules.minified,
  sheets.exactOrder,
  modules.exactOrder,
  {
    ...sheets.exactOrder,
    name: "shared-exact",
    measures: ["cold"],
    rows: [
      {
        contender: "decant-exact",
        title: (size) => `${size.sheets} stylesheets, each route with ten of the next route's`,
      },
    ],
    generate: (size, contender) => generate(size, ".css", contender, 10),
  },
];
