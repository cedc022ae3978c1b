// Edits to the imports of scripts move sheets between files. The page must end up as a reload would.
const HtmlWebpackPlugin = require("html-webpack-plugin");
const fc = require("fast-check");
const { openPage } = require("../../../e2e/support");
const { cssConfig } = require("./builds");
const { develop } = require("./hot-support");

const SHEETS = ["a", "b", "c", "d"];
const SCRIPTS = ["one", "two", "first", "second"];
const PAGE = "<!doctype html><head><style>.own { top: 0 }</style></head><p>text</p>";

const script = (names, build = 0) =>
  `${names.map((name) => `import "./${name}.css";`).join("")}
  module.hot.accept(); self.build = Math.max(self.build ?? 0, ${build}); export {};`;

const FILES = {
  ...Object.fromEntries(SHEETS.map((name) => [`${name}.css`, `p { --last: ${name} }`])),
  ...Object.fromEntries(SCRIPTS.map((name) => [`${name}.js`, script([])])),
  "routes.js": 'self.routes = [() => import("./first.js"), () => import("./second.js")];',
};

/** Runs in the page. A library's styles come between the entries' and the routes'. */
async function tour() {
  document.head.insertAdjacentHTML("beforeend", "<style>.injected { top: 0 }</style>");
  await self.routes[1]();
  await self.routes[0]();
}

function allRules() {
  return [...document.styleSheets]
    .flatMap((sheet) => Array.from(sheet.cssRules, (rule) => rule.cssText))
    .join("\n");
}

/** Gives a function that makes the edits `{ script: sheets }`, and compares the page with a fresh one. */
async function editor(initial, settings) {
  const scripts = (edits, build) =>
    Object.fromEntries(
      Object.entries(edits).map(([name, sheets]) => [`${name}.js`, script(sheets, build)]),
    );
  const whole = cssConfig({
    entry: { one: "./one.js", two: ["./two.js", "./routes.js"] },
    optimization: { runtimeChunk: "single" },
    plugins: [new HtmlWebpackPlugin({ templateContent: PAGE })],
    ...settings,
  });
  const site = await develop(
    { ...FILES, ...scripts(initial) },
    { whole, server: { client: { overlay: false } } },
  );
  await site.page.evaluate(tour);
  const fresh = await openPage("about:blank");
  let build = 0;
  return async (edits) => {
    site.project.write(scripts(edits, ++build));
    await site.page.waitForFunction((number) => self.build === number, build);
    await fresh.goto(site.url);
    await fresh.evaluate(tour);
    const expected = await fresh.evaluate(allRules);
    await fresh.goto("about:blank");
    const isEqual = `(${allRules})() === ${JSON.stringify(expected)}`;
    await site.page.waitForFunction(isEqual, undefined, { timeout: 10_000 }).catch(() => {});
    expect(await site.page.evaluate(allRules)).toBe(expected);
    // A reload would have lost it.
    expect(await site.colors()).toBeDefined();
  };
}

test.each([
  ["chunk", { order: "chunk" }],
  ["exact", { order: "exact" }],
  ["chunk, and a selector for insert", { insert: "style:last-of-type" }],
])(
  "entries and routes that gain their first sheet get the place of a reload: %s",
  async (_, plugin) => {
    const edit = await editor({ first: ["a"] }, { plugin });
    await edit({ two: ["b"] });
    await edit({ one: ["c"] });
    await edit({ second: ["d"] });
  },
);

/** A file for each sheet, which the scripts share. */
const SPLIT_SHEETS = {
  cacheGroups: Object.fromEntries(
    SHEETS.map((name) => [
      name,
      {
        name,
        test: new RegExp(`${name}\\.css$`),
        type: "css/mini-extract",
        chunks: "all",
        enforce: true,
      },
    ]),
  ),
};

// Of two runtimes of one build, webpack updates only the second.
test("a link that another runtime needs stays", async () => {
  const edit = await editor(
    { one: ["a"], two: ["a"] },
    { optimization: { splitChunks: SPLIT_SHEETS } },
  );
  await edit({ two: [] });
  await edit({ two: ["b"] });
});

test.each([
  ["chunk", { splitChunks: SPLIT_SHEETS }],
  ["exact", {}],
])(
  "random edits to imports give the rules of a reload, with order %s",
  async (order, splitting) => {
    const optimization = { runtimeChunk: "single", ...splitting };
    const edit = await editor(
      { first: ["a"] },
      { plugin: { order, ignoreOrder: true }, optimization },
    );
    const change = fc.tuple(
      fc.constantFrom(...SCRIPTS),
      fc.shuffledSubarray(SHEETS, { maxLength: 3 }),
    );
    const seed = Number(process.env.SEED ?? 26);
    for (const [name, sheets] of fc.sample(change, { seed, numRuns: 10 }))
      await edit({ [name]: sheets });
  },
);

test("injected styles follow the imports of scripts", async () => {
  const edit = await editor({ two: ["b"], first: ["a"] }, { loader: { exportType: "style" } });
  await edit({ one: ["c", "d"] });
  await edit({ one: ["d", "c"] });
  await edit({ one: ["a", "c"] });
});

test("a file that left the page and was edited is current when a route imports it", async () => {
  const files = { ...FILES, "index.js": script(["a"]), "first.js": script(["a"]) };
  const whole = cssConfig({
    entry: ["./index.js", "./routes.js"],
    optimization: { splitChunks: SPLIT_SHEETS },
    plugins: [new HtmlWebpackPlugin({ templateContent: PAGE })],
  });
  const { project, page } = await develop(files, { whole });
  project.write({ "index.js": script([]), "a.css": "p { --last: edited }" });
  await page.waitForFunction(() => !document.querySelector("link"));
  await page.evaluate(() => self.routes[0]().then(() => {}));
  expect(await page.evaluate(allRules)).toContain("edited");
});
