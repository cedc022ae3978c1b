const wordsOf = (text) => text.split(" ").filter(Boolean);

/** `"a b.js"` gives `import "./a.css"; import "./b.js";`. */
function imports(names) {
  return wordsOf(names)
    .map((name) => `import "./${name.endsWith(".js") ? name : `${name}.css`}";\n`)
    .join("");
}

/** Rules that give the classes `c0`, `c1` and so on a shade of red. */
function coloring(shade, classes) {
  return wordsOf(classes)
    .map((index) => `.c${index} { color: rgb(${shade}, 0, 0) }\n`)
    .join("");
}

/** An app from what its entry and its routes import, and from the classes that each sheet colours. */
function app(entry, routes, sheets) {
  const loaders = routes.map((_, index) => `() => import("./route${index}.js")`);
  return Object.fromEntries([
    ["index.js", `${imports(entry)}self.routes = [\n${loaders.join(",\n")}];`],
    ...routes.map((names, index) => [`route${index}.js`, `${imports(names)}self.ran = ${index};`]),
    ...Object.entries(sheets).map(([name, classes], index) => [
      `${name}.css`,
      coloring(index + 1, classes),
    ]),
  ]);
}

/** The shade of each paragraph, as one string. */
function colorsOf(page) {
  return page.$$eval("p", (all) => all.map((p) => /\d+/.exec(getComputedStyle(p).color)).join(" "));
}

module.exports = { app, coloring, colorsOf, imports };
