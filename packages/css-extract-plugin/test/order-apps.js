const fc = require("fast-check");

const CLASSES = Array.from({ length: 12 }, (_, index) => `c${index}`);
const COMPONENTS = 14;
const PACKAGES = 4;
const ROUTES = 4;
const ALL_COMPONENTS = Array.from({ length: COMPONENTS }, (_, index) => index);

/** Above the `minSize` of `splitChunks` in either mode. */
const PADDING = `/*${"x".repeat(21_000)}*/`;

const someClasses = fc.shuffledSubarray(CLASSES, { minLength: 1, maxLength: 3 });
const component = (index) =>
  fc.record({
    imports: fc.shuffledSubarray(ALL_COMPONENTS.slice(0, index), { maxLength: Math.min(index, 2) }),
    classes: someClasses,
    isLarge: fc.constantFrom(true, false, false),
  });
const someComponents = (minLength, maxLength) =>
  fc.shuffledSubarray(ALL_COMPONENTS, { minLength, maxLength });

const shape = fc.record({
  components: fc.tuple(...ALL_COMPONENTS.map(component)),
  entry: someComponents(1, 2),
  routes: fc.array(someComponents(2, 4), { minLength: ROUTES, maxLength: ROUTES }),
  ownClasses: fc.array(someClasses, { minLength: ROUTES + 1, maxLength: ROUTES + 1 }),
});

const requestOf = (index) => (index < PACKAGES ? `package${index}` : `/components/${index}`);
const folderOf = (index) =>
  index < PACKAGES ? `node_modules/package${index}` : `components/${index}`;
const importsOf = (indices) => indices.map((index) => `import "${requestOf(index)}";\n`).join("");

const rulesFor = (classes, shade) =>
  classes.map((name) => `.${name} { color: rgb(${shade}, 0, 0) }\n`).join("");

function filesOf({ components, entry, routes, ownClasses }, hasOwnSheets) {
  const files = {};
  function ownSheet(index) {
    if (!hasOwnSheets) return "";
    files[`own${index}.css`] = rulesFor(ownClasses[index], 100 + index);
    return `import "./own${index}.css";`;
  }
  components.forEach(({ imports, classes, isLarge }, index) => {
    files[`${folderOf(index)}/style.css`] = rulesFor(classes, index + 1) + (isLarge ? PADDING : "");
    files[`${folderOf(index)}/index.js`] = `${importsOf(imports)}import "./style.css";`;
  });
  routes.forEach((imports, index) => {
    files[`route${index}.js`] = `${importsOf(imports)}${ownSheet(index)}self.ran = ${index};`;
  });
  const loaders = routes.map((_, index) => `() => import("./route${index}.js")`);
  files["index.js"] = `${importsOf(entry)}${ownSheet(ROUTES)}self.routes = [${loaders}];`;
  return files;
}

/**
 * Apps of 14 components, 4 of them packages, which import up to two others before their own sheet.
 * Each sheet colours a few of 12 shared classes. `self.routes` loads one of 4 lazy routes. With
 * `hasOwnSheets`, the entry and each route import a sheet of their own last.
 */
function generateApps(seed, count, hasOwnSheets = true) {
  return fc
    .sample(shape, { seed, numRuns: count, unbiased: true })
    .map((each) => filesOf(each, hasOwnSheets));
}

const SPLIT_SETTINGS = {
  "the default splitChunks": {},
  'chunks: "all"': { splitChunks: { chunks: "all" } },
  'chunks: "all" and minSize: 0': { splitChunks: { chunks: "all", minSize: 0 } },
};

function permutations(items) {
  if (items.length < 2) return [items];
  return items.flatMap((first, index) =>
    permutations(items.toSpliced(index, 1)).map((rest) => [first, ...rest]),
  );
}

const ALL_TOURS = permutations(Array.from({ length: ROUTES }, (_, index) => index));

module.exports = { ALL_TOURS, CLASSES, generateApps, SPLIT_SETTINGS };
